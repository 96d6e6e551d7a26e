package org.hingesvm.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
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

    /** A regression's tolerance shrinks with targets that span less than this, or it could exceed them all. */
    private static final double NARROW_SPAN = 0.1;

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

    /**
     * Hands each variant's fits, one for each decision function, to a sink with the variant's index. Where there is
     * only one function, that happens before the next variant begins, so that a halt wastes no finished fit.
     */
    public void fit(List<Variant> variants, ObjIntConsumer<Fit[]> sink) {
        List<Pair> pairs = pairs();
        if (pairs.size() == 1) {
            fitFunction(pairs.get(0), 0, variants, resources, (fit, variant) -> sink.accept(new Fit[] {fit}, variant));
            return;
        }
        Fit[][] fits = new Fit[variants.size()][pairs.size()];
        boolean sideBySide = pairs.size() >= Math.max(2, resources.workers().count());
        for (Pair pair : pairs) {
            sideBySide &= set.distinctRows(pair.first).length + set.distinctRows(pair.second).length <= SMALL_PROBLEM;
        }
        Workers across = sideBySide ? resources.workers() : Workers.serial();
        Resources share = sideBySide ? resources.sharedBy(across.count()) : resources;
        across.forEach(
                pairs.size(),
                (function, worker) -> fitFunction(
                        pairs.get(function),
                        function,
                        variants,
                        share,
                        (fit, variant) -> fits[variant][function] = fit));
        for (int variant = 0; variant < fits.length; variant++) {
            sink.accept(fits[variant], variant);
        }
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

    private void fitFunction(
            Pair pair, int function, List<Variant> variants, Resources available, ObjIntConsumer<Fit> sink) {
        Map<Integer, Subproblem.Solved> latest = new HashMap<>();
        Subproblem problem = null;
        for (int place = 0; place < variants.size(); place++) {
            // The very first problem is always begun, because zero is not feasible for a one-class model.
            if (function + place > 0 && available.halt().requested()) {
                sink.accept(Fit.unstarted(available.halt().reason(), settings.solver()), place);
                continue;
            }
            problem = problem == null ? subproblem(pair, available, variants) : problem;
            Variant variant = variants.get(place);
            Subproblem.Solved solved =
                    problem.solve(variant.formulation(), variant.weights(), latest.get(variant.chain()));
            latest.put(variant.chain(), solved);
            Fit fit = settings.probabilities() && !Fit.isHalted(solved.outcome().status())
                    ? Calibrator.calibrated(problem, solved, set, settings.seed() + function, run)
                    : problem.toFit(solved, Calibration.NONE, Fit.Effort.NONE);
            run.problemDone();
            sink.accept(fit, place);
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
        double span = set.targetSpan();
        if (span > 0 && span < NARROW_SPAN) {
            goal = goal.withTolerance(goal.tolerance() * span / NARROW_SPAN);
        }
        KernelMatrix matrix = new KernelMatrix(evaluator, features, members, available);
        boolean linear = settings.kernel().type() == Kernel.Type.LINEAR;
        DualSolver solver = linear
                ? new LinearDualSolver(features, members, matrix, available)
                : new KernelDualSolver(matrix, available);
        double largest = 0;
        for (int member : members) {
            largest = Math.max(largest, evaluator.magnitude(member));
        }
        return new Subproblem(
                members, targets, set.equalRows(), largest * largest, linear ? features : null, solver, goal);
    }

    /** The model that one variant's fits make. */
    public ModelParts model(Fit[] fits) {
        return model(new ModelAssembly(set, fits));
    }

    ModelParts model(ModelAssembly assembly) {
        return assembly.parts(settings.type(), settings.kernel(), features, scaling);
    }
}
