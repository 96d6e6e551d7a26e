package org.hingesvm.internal.dual;

import org.hingesvm.Solver;
import org.hingesvm.internal.kernel.KernelMatrix;

/** Turns the shape of a problem into a plan. Each threshold has its reason. Those of layout are in {@code kernel}. */
public final class Policy {
    /** The length of a rescue by the interior point method. */
    static final int RESCUE_ROUNDS = 40;

    /** Kernel rows this short stay in the processor's caches, and a step over one costs less than selecting from it. */
    private static final int SHORT_ROW = 4096;

    /** A kernel value of up to this many multiply-adds is as quick to compute as to fetch from memory. */
    private static final double CHEAP_VALUE = 64;

    /** Methods other than SMO read their whole submatrix in every step, so it must be small. */
    private static final int QP_WORKING_SET = 256;

    /** A rescue factors its whole working set in every step. */
    private static final int LARGEST_RESCUE = 1024;

    private Policy() {}

    /**
     * Whether one-vs-one problems get a thread each. Up to 10,000 rows, a round has too little work to share. Somewhat
     * larger ones still leave threads idle, which is worth avoiding if there are problems enough to even out.
     */
    public static boolean solvesSideBySide(int problems, int threads, int rowsOfLargest) {
        return problems >= Math.max(2, threads) && rowsOfLargest <= (problems >= 8L * threads ? 30_000 : 10_000);
    }

    /** Whether each gamma of a grid search gets a thread. Up to 20,000 rows, that beats sharing each round. */
    public static boolean searchesSideBySide(int gammas, int threads, int rows) {
        return gammas >= threads && rows <= 20_000;
    }

    /** Whether one-vs-one problems share the values within each class, in half of the cache. With few, little recurs. */
    public static boolean sharesClasses(int classes) {
        return classes > 3;
    }

    /** Whether a problem that is solved again goes without shrinking, which would empty a cache of its whole matrix. */
    public static boolean keepsWholeMatrix(int rows) {
        return rows <= 2_500;
    }

    /** The decomposition of a problem with this many variables. */
    public static Plan plan(Solver requested, int variables) {
        boolean auto = requested == Solver.AUTO;
        String reason = auto ? "a step of SMO reads only two kernel rows" : "that solver was chosen";
        return auto || requested == Solver.SMO
                ? new Plan(Solver.SMO, variables < SHORT_ROW ? 384 : 512, reason)
                : new Plan(requested, QP_WORKING_SET, reason);
    }

    /** A smaller problem caches its rows and computes each only once, so single precision and skipping save it little. */
    static boolean isLarge(int rows) {
        return rows > SHORT_ROW;
    }

    /**
     * Single precision must be able to steer to about the tolerance, which its noise in one term of the gradient limits.
     * Whoever asks for far less than the usual tolerance also gets the objective in double precision. Methods that
     * factor their working set spend their time on that, and need it positive semidefinite.
     */
    static boolean suitsSinglePrecision(DualProblem problem, Goal goal, double errorGrowth) {
        double bound = 0;
        for (int variable = 0; variable < problem.size(); variable++) {
            bound = Math.max(bound, problem.upper()[variable] - problem.lower()[variable]);
        }
        return goal.solver() != Solver.IPM
                && goal.solver() != Solver.RAS
                && bound > 1e-15
                && bound < 1e15
                && 0x1p-24 * errorGrowth * bound <= 4 * goal.tolerance()
                && goal.tolerance() >= 1e-5 * Math.min(1, bound);
    }

    /**
     * A solve takes about a kernel row for each support vector, so their values with a few bounded ones add little. The
     * count of kernel values so far must not decide this, because it depends on the cache.
     */
    static boolean refinesAllSupportVectors(int rows, int bounded) {
        return bounded <= rows / 8;
    }

    /** Neighbours save kernel values. Costly rows are cached and computed only once anyway, and no text is near another. */
    static boolean hasNeighbours(KernelMatrix matrix) {
        return matrix.isGaussian() && !matrix.hasManyRareFeatures() && matrix.costPerValue() <= CHEAP_VALUE;
    }

    /**
     * Under a local kernel, neighbours pay once the free variables no longer fit into one working set. With many times as
     * many, larger sets save rounds at little cost to SMO. An eighth stays for the worst violators from elsewhere.
     */
    static Plan neighbourPlan(Plan usual, int free, int supportVectors) {
        // Where most support vectors are bounded, finding those is the work, and neighbours do not help with it.
        if (free <= usual.workingSetSize() || 4L * free < supportVectors) {
            return usual;
        }
        boolean larger = usual.solver() == Solver.SMO && free > 4 * usual.workingSetSize();
        int size = larger ? 768 : usual.workingSetSize();
        return new Plan(
                usual.solver(), size, size * 7 / 8, "the free variables are many, so neighbours are solved together");
    }

    /** Newton steps hardly notice the bad conditioning that slows SMO, if one working set holds the free variables. */
    static boolean needsRescue(long roundsSinceHalving, int supportVectors) {
        return roundsSinceHalving > 400 && supportVectors <= LARGEST_RESCUE;
    }

    static Plan rescuePlan(int supportVectors) {
        int size = Math.max(QP_WORKING_SET, Math.min(LARGEST_RESCUE, 2 * supportVectors));
        return new Plan(Solver.IPM, size, "the gap has stopped halving under SMO");
    }

    /**
     * Whether the same few kernel rows will be needed again and again: the problem is small, or its active set is small
     * and largely free. If bounded variables far outnumber the free ones, shrinking will soon remove them.
     */
    static boolean reusesRows(KernelMatrix matrix, int free) {
        return matrix.size() <= SHORT_ROW || matrix.activeRows().length <= Math.min(SHORT_ROW, 2L * free + 1024);
    }

    /** Costly rows are always worth caching, and cheap ones only if they are short and reused. */
    static int longestCachedRow(KernelMatrix matrix, boolean reusesRows) {
        return matrix.costPerValue() > CHEAP_VALUE ? Integer.MAX_VALUE : reusesRows ? SHORT_ROW : 0;
    }

    /**
     * The steps for each row in a round of SMO on a whole active set whose rows are reused, or 0 for a working set. After
     * two it is time to shrink. Without shrinking, only working sets can isolate what a first round leaves unsolved.
     */
    static int activeSetSteps(DualProblem problem, boolean shrinking, boolean hadSuchRound) {
        boolean regression = problem.size() > problem.rowCount();
        return regression ? 0 : shrinking ? 2 : hadSuchRound ? 0 : 1;
    }

    /**
     * The first rounds of a large problem move many variables to and fro, which is cheaper on a sample of its rows. Under
     * a kernel so local that tiles are skipped, a sample says too little about the other rows.
     */
    static boolean startsOnSample(DualProblem problem, KernelMatrix matrix) {
        return problem.groupCount() == 1
                && !matrix.skipsTiles()
                && matrix.size() >= 8192
                && matrix.costPerValue() <= CHEAP_VALUE;
    }

    /** A warm start's margin is worth finding if the problem is large, and may shrink before anything has moved. */
    static boolean mayStartAtMargin(KernelMatrix matrix, int supportVectors) {
        return isLarge(matrix.size()) && mayShrink(matrix, 0, supportVectors);
    }

    /** A smooth kernel leaves most support vectors on their bounds, and a sample predicts well which those are. */
    static boolean endsMostlyBounded(int supportVectorsOfSample, int freeOfSample) {
        return supportVectorsOfSample > 4L * freeOfSample;
    }

    /**
     * A small active set does not pay for a new layout. Costly rows are cached whole, and shrinking would lose part of
     * them, so it waits until the average support vector has moved eight times.
     */
    static boolean mayShrink(KernelMatrix matrix, long moves, int supportVectors) {
        return matrix.activeRows().length >= 512
                && (matrix.costPerValue() <= CHEAP_VALUE || moves >= 8L * supportVectors);
    }

    /**
     * How {@code auto} solves a linear problem. Work is counted in non-zeros visited.
     *
     * @param first the method to begin with
     * @param budget the work after which it gives way to the interior point method, or without that, to SMO
     */
    public record LinearPlan(Solver first, double budget, boolean allowsInteriorPoint, String reason) {}

    /**
     * The interior point method's work hardly depends on the conditioning. Where it is large, a first-order method may
     * first spend as much, which an easy problem never does.
     *
     * @param passWork the work of one pass over the rows
     * @param normalWork the work of summing the normal matrix over all rows
     * @param factorWork the work of factoring it
     */
    public static LinearPlan linearPlan(
            int rows, int features, long nonZeros, double passWork, double normalWork, double factorWork) {
        // One factorisation in more features would keep a request to stop waiting.
        boolean narrow = features <= Math.min(2048, rows);
        // A typical solve sums all rows 3 times and the undecided ones 20 times, and factors 50 times.
        double undecided = Math.min(1, (double) fewUndecided(features) / rows);
        double work = narrow ? normalWork * (3 + 20 * undecided) + 50 * factorWork : Double.POSITIVE_INFINITY;
        if (work <= 300 * passWork) {
            return new LinearPlan(Solver.IPM, work, true, "it costs less than the 300 passes of an easy problem");
        }
        if (nonZeros > 128L * rows) {
            return new LinearPlan(Solver.SMO, work, narrow, "rows are long, so a submatrix is cheaper than products");
        }
        return new LinearPlan(
                Solver.P2GP, narrow ? work : 20_000 * passWork, narrow, "features are many and rows are short");
    }

    /** So many undecided variables are cheaper to hand to the interior point method than to screen further. */
    public static int fewUndecided(int features) {
        return 4 * features + 500;
    }
}
