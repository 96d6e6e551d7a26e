package org.hingesvm.qp;

import java.util.SplittableRandom;
import org.hingesvm.internal.qp.Result.Status;
import org.hingesvm.internal.qp.Run;
import org.hingesvm.internal.qp.dense.ActiveSetGuess;
import org.hingesvm.internal.qp.dense.Incumbent;
import org.hingesvm.internal.qp.dense.LocalModel;

/**
 * The random active set method of Gu and Gao, "A Random Active Set Method for Strictly Convex Quadratic Problem with
 * Simple Bounds", extended to two-sided bounds and equalities. Its I and A are the sides in {@code ActiveSetGuess}, and its
 * s is the reduced gradient.
 *
 * <p>It guesses which bounds are active, solves the KKT equations for that guess, and moves a random fraction of the
 * infeasible indices to the other side. An iteration is one such solve, so {@link Solution#iterations()} is the paper's
 * count of solves. It factors a dense matrix of the free variables, and for n variables the method holds 16n² bytes.
 *
 * <p>The paper needs strict convexity. Where that is missing, or the guesses do not settle, the method solves a series
 * of problems with a proximal term around the last point, whose weight falls while they are easy. The same seed gives the
 * same result. Immutable and safe to share between threads.
 */
public final class RandomActiveSet implements QpSolver {
    /** The guesses are given up after this many solves without a new low in the number of infeasible indices. */
    private static final int PATIENCE = 25;

    /** A proximal term already eases the problem, and a heavier one is cheaper than waiting. */
    private static final int PROXIMAL_PATIENCE = 4;

    private static final double WEIGHT_FACTOR = 8;
    private static final int MAX_IDLE_ROUNDS = 24;

    private final boolean random;
    private final long seed;

    private RandomActiveSet(boolean random, long seed) {
        this.random = random;
        this.seed = seed;
    }

    /** Returns the paper's method, with the seed 0. */
    public static RandomActiveSet defaults() {
        return new RandomActiveSet(true, 0);
    }

    /**
     * Returns the paper's baseline, the method of Kunisch and Rendl, which moves every infeasible index. It can cycle, and
     * then ends as {@link Solution.Status#STALLED} or at its limit.
     */
    public static RandomActiveSet kunischRendl() {
        return new RandomActiveSet(false, 0);
    }

    /** Returns this method with another seed for its random choices. The default is 0. */
    public RandomActiveSet seed(long newSeed) {
        return new RandomActiveSet(random, newSeed);
    }

    @Override
    public Solution solve(QuadraticProgram qp, double[] start, Stopping stopping) {
        Run run = qp.newRun(start, stopping);
        if (!run.finished()) {
            solveProximalProblems(run, new Incumbent(run));
        }
        return new Solution(run.result());
    }

    private void solveProximalProblems(Run run, Incumbent best) {
        SplittableRandom source = random ? new SplittableRandom(seed) : null;
        LocalModel model = LocalModel.around(run);
        double weight = model.hessian.singular ? weightAcrossBox(run, best) : 0;
        int idleRounds = 0;
        while (!run.finished()) {
            ActiveSetGuess guess = new ActiveSetGuess(model, weight, run.monitor.sufficientGap(), source);
            boolean settled = settle(run, guess, patience(weight));
            if (run.monitor.hasStopped()) {
                return;
            }
            idleRounds = best.offer(model.pointAfter(guess.step())) ? 0 : idleRounds + 1;
            if (!run.finished() && idleRounds >= (settled && weight == 0 ? 1 : MAX_IDLE_ROUNDS)) {
                run.monitor.stop(Status.STALLED);
            }
            weight =
                    settled ? weight / WEIGHT_FACTOR : weight > 0 ? weight * WEIGHT_FACTOR : weightAcrossBox(run, best);
            model = run.finished() ? model : model.next();
        }
    }

    private int patience(double proximalWeight) {
        return !random ? Integer.MAX_VALUE : proximalWeight > 0 ? PROXIMAL_PATIENCE : PATIENCE;
    }

    /** The paper's loop. Returns whether it found the active set; the monitor has yet to see its last solve. */
    private static boolean settle(Run run, ActiveSetGuess guess, int patience) {
        int fewest = Integer.MAX_VALUE;
        int sinceFewest = 0;
        while (true) {
            guess.solveKktEquations();
            run.monitor.countIteration();
            int infeasible = guess.findInfeasibleIndices();
            sinceFewest = infeasible < fewest ? 0 : sinceFewest + 1;
            fewest = Math.min(fewest, infeasible);
            if (infeasible == 0 || sinceFewest >= patience || !run.monitor.allowsIteration() || run.finished()) {
                return infeasible == 0;
            }
            guess.exchange();
        }
    }

    /** The proximal weight under which the worst violation would push a variable across the box. */
    private static double weightAcrossBox(Run run, Incumbent best) {
        return best.gap() / run.set.typicalWidth();
    }
}
