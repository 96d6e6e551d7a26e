package org.hingesvm.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.parallel.Workers;
import org.jspecify.annotations.Nullable;

/** Fits every decision function of one or more models that share their features and their kernel. */
public final class Fitter {
    /** A problem with fewer rows has too little work in a round to share among threads. */
    private static final int SMALL_PROBLEM = 10_000;

    /** The whole kernel matrix of a problem this small is worth keeping for the solves that follow. */
    private static final int SHARED_MATRIX = 2_500;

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
     * @param chain a variant starts from the last one with the same number, which must differ from it only in C
     */
    public record Variant(Formulation formulation, double[] weights, int chain) {}

    /** Two classes, or class 0 twice for a type that has none. */
    private record Pair(int first, int second) {}

    /** The settings' kernel has its gamma filled in. */
    public Fitter(TrainingSet set, Settings settings, @Nullable Scaling scaling, Run run, Resources resources) {
        this.set = set;
        this.settings = settings;
        this.scaling = scaling;
        this.run = run;
        this.resources = resources;
        features =
                scaling == null ? set.data().rows() : scaling.apply(set.data().rows());
        evaluator = Evaluator.amongTargets(settings.kernel(), features, resources.backend());
    }

    /** For each variant, one fit for each decision function. */
    public Fit[][] fit(List<Variant> variants) {
        List<Pair> pairs = pairs();
        Fit[][] fits = new Fit[variants.size()][pairs.size()];
        boolean sideBySide = pairs.size() >= Math.max(2, resources.workers().count());
        for (Pair pair : pairs) {
            sideBySide &= set.distinctRows(pair.first).length + set.distinctRows(pair.second).length <= SMALL_PROBLEM;
        }
        Workers across = sideBySide ? resources.workers() : Workers.serial();
        Resources share = sideBySide ? resources.sharedBy(across.count()) : resources;
        across.forEach(pairs.size(), (function, worker) -> {
            if (pairs.size() > 1 && share.halt().requested()) {
                for (Fit[] ofVariant : fits) {
                    ofVariant[function] =
                            Fit.unstarted(share.halt().reason(), settings.solver(), settings.probabilities());
                }
            } else {
                fitFunction(subproblem(pairs.get(function), share, variants), variants, fits, function);
            }
        });
        return fits;
    }

    private List<Pair> pairs() {
        if (!settings.type().isClassifier()) {
            return List.of(new Pair(0, 0));
        }
        List<Pair> pairs = new ArrayList<>();
        for (int first = 0; first < set.classes().count(); first++) {
            for (int second = first + 1; second < set.classes().count(); second++) {
                pairs.add(new Pair(first, second));
            }
        }
        return pairs;
    }

    private void fitFunction(Subproblem problem, List<Variant> variants, Fit[][] fits, int function) {
        Map<Integer, Subproblem.Solved> latest = new HashMap<>();
        for (int place = 0; place < variants.size(); place++) {
            Variant variant = variants.get(place);
            Subproblem.Solved solved =
                    problem.solve(variant.formulation(), variant.weights(), latest.get(variant.chain()));
            latest.put(variant.chain(), solved);
            fits[place][function] = settings.probabilities()
                    ? Calibrator.calibrated(problem, solved, set.data(), settings.seed() + function, run)
                    : problem.toFit(solved, Calibration.NONE, Fit.Effort.NONE);
            run.problemDone();
        }
    }

    private Subproblem subproblem(Pair pair, Resources available, List<Variant> variants) {
        int[] members = set.distinctRows(pair.first);
        double[] targets;
        if (settings.type().isClassifier()) {
            int positives = members.length;
            int[] negatives = set.distinctRows(pair.second);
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
