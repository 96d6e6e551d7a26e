package org.hingesvm.internal.train;

import java.util.Arrays;
import java.util.List;
import org.hingesvm.Kernel;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.dual.DualSolver;
import org.hingesvm.internal.dual.Formulation;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.dual.KernelDualSolver;
import org.hingesvm.internal.dual.linear.LinearDualSolver;
import org.hingesvm.internal.kernel.Evaluator;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.model.Calibration;
import org.hingesvm.internal.model.ClassPairs;
import org.hingesvm.internal.model.ModelParts;
import org.jspecify.annotations.Nullable;

/** Fits every decision function of one or more models that share their features and their kernel. */
public final class Fitter {
    /** A problem with fewer rows has too little work in a round to share among threads. */
    private static final int SMALL_PROBLEM = 10_000;

    /** The whole kernel matrix of a problem this small is worth keeping for the solves that follow. */
    private static final int SHARED_MATRIX = Integer.getInteger("sm", 2_500);

    private final TrainingSet set;
    private final Settings settings;
    private final @Nullable Scaling scaling;
    private final SparseRows features;
    private final Run run;
    private final Resources resources;
    private final Evaluator evaluator;

    /**
     * One model to fit.
     *
     * @param weights from {@link TrainingSet#weights}
     * @param followsPrevious whether to start from the variant before, which has the same weights and ν
     */
    public record Variant(Formulation formulation, double[] weights, boolean followsPrevious) {}

    /** The settings' kernel has its gamma filled in. */
    public Fitter(TrainingSet set, Settings settings, @Nullable Scaling scaling, Run run, Resources resources) {
        this.set = set;
        this.settings = settings;
        this.scaling = scaling;
        this.run = run;
        this.resources = resources;
        features =
                scaling == null ? set.data().rows() : scaling.apply(set.data().rows());
        evaluator = Evaluator.of(settings.kernel(), features, resources.loops());
    }

    /** For each variant, one fit for each decision function. */
    public Fit[][] fit(List<Variant> variants) {
        int functionCount = set.functionCount();
        int[] firsts = new int[functionCount];
        int[] seconds = new int[functionCount];
        int classCount = set.classes().count();
        int largest = 0;
        for (int first = 0; first < classCount; first++) {
            for (int second = first + 1; second < classCount; second++) {
                firsts[ClassPairs.number(first, second, classCount)] = first;
                seconds[ClassPairs.number(first, second, classCount)] = second;
                largest = Math.max(largest, set.distinctRows(first).length + set.distinctRows(second).length);
            }
        }
        Fit[][] fits = new Fit[variants.size()][functionCount];
        int threads = resources.workers().count();
        if (functionCount >= Math.max(2, threads) && largest <= SMALL_PROBLEM) {
            Resources share = resources.sharedBy(threads);
            resources
                    .workers()
                    .forEach(
                            functionCount,
                            (function, worker) -> fitFunction(
                                    subproblem(firsts[function], seconds[function], share, variants),
                                    variants,
                                    fits,
                                    function));
        } else {
            for (int function = 0; function < functionCount; function++) {
                fitFunction(
                        subproblem(firsts[function], seconds[function], resources, variants), variants, fits, function);
            }
        }
        return fits;
    }

    private void fitFunction(Subproblem problem, List<Variant> variants, Fit[][] fits, int function) {
        Subproblem.Solved solved = null;
        for (int place = 0; place < variants.size(); place++) {
            Variant variant = variants.get(place);
            solved = problem.solve(variant.formulation(), variant.weights(), variant.followsPrevious() ? solved : null);
            fits[place][function] = settings.probabilities()
                    ? Calibrator.calibrated(problem, solved, set.data(), settings.seed() + function, run)
                    : problem.toFit(solved, Calibration.NONE, Fit.Effort.NONE);
            run.problemDone();
        }
    }

    private Subproblem subproblem(int first, int second, Resources available, List<Variant> variants) {
        int[] members = set.distinctRows(first);
        double[] targets;
        if (settings.type().isClassifier()) {
            int positives = members.length;
            int[] negatives = set.distinctRows(second);
            members = Arrays.copyOf(members, positives + negatives.length);
            System.arraycopy(negatives, 0, members, positives, negatives.length);
            targets = new double[members.length];
            Arrays.fill(targets, 0, positives, 1);
            Arrays.fill(targets, positives, targets.length, -1);
        } else {
            targets = Gather.doubles(set.data().labels(), members);
        }
        boolean solvedAgain = variants.size() > 1 || settings.probabilities();
        Goal goal = solvedAgain && members.length <= SHARED_MATRIX ? run.goal().withoutShrinking() : run.goal();
        return new Subproblem(members, targets, set.equalRows(), solver(members, available), goal);
    }

    private DualSolver solver(int[] members, Resources available) {
        KernelMatrix matrix = new KernelMatrix(evaluator, features, members, available);
        return settings.kernel().type() == Kernel.Type.LINEAR
                ? new LinearDualSolver(features, members, matrix, available)
                : new KernelDualSolver(matrix, available);
    }

    /** The model that one variant's fits make. */
    public ModelParts model(Fit[] fits) {
        return model(new ModelAssembly(set, fits));
    }

    ModelParts model(ModelAssembly assembly) {
        return assembly.parts(settings.type(), settings.kernel(), features, scaling);
    }
}
