package org.hingesvm.internal.train;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.ObjIntConsumer;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.dual.Formulation;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.dual.Policy;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.kernel.TrainingKernel;
import org.hingesvm.internal.model.Calibration;
import org.hingesvm.internal.parallel.Workers;
import org.jspecify.annotations.Nullable;

/** Schedules the solves for one or more models that share their features and their kernel. */
public final class Fitter {
    private final TrainingSet set;
    private final Settings settings;
    private final Features features;
    private final Run run;
    private final Resources resources;
    private final TrainingKernel kernel;
    private final @Nullable StartModel start;

    /**
     * One model to fit.
     *
     * @param weights from {@link TrainingSet#weights}
     * @param fold from 1, or 0 for all rows. A variant warm-starts from its fold's last one, if only C differs
     */
    public record Variant(Formulation formulation, double[] weights, int fold) {}

    /** The two classes of a one-vs-one problem, or class 0 twice for a type that has none. */
    record Pair(int first, int second) {}

    /** The settings' kernel has its gamma filled in. */
    public Fitter(TrainingSet set, Features features, Settings settings, Run run, Resources resources) {
        this(set, features, settings, run, resources, null);
    }

    /** A start serves one variant on all rows. */
    Fitter(
            TrainingSet set,
            Features features,
            Settings settings,
            Run run,
            Resources resources,
            @Nullable StartModel start) {
        if (start == null && settings.start() != null) {
            run.warn(
                    "the start model has no effect on cross-validation and tuning: a fold must not know the rows that it holds out");
        }
        this.start = start;
        this.set = set;
        this.features = features;
        this.settings = settings;
        this.run = run;
        kernel = new TrainingKernel(settings.kernel(), features.rows(), resources.backend());
        this.resources =
                Policy.sharesClasses(set.classes().count()) ? kernel.shareClassesInHalfOf(resources) : resources;
    }

    /**
     * Hands each variant's fits, one for each decision function, to a sink with the variant's index. Where there is
     * only one function, that happens before the next variant begins, so that a halt wastes no finished fit.
     */
    public void fit(List<Variant> variants, ObjIntConsumer<Fit[]> sink) {
        List<Pair> pairs = settings.type().isClassifier() ? oneVsOne() : List.of(new Pair(0, 0));
        if (pairs.size() == 1) {
            fitFunction(pairs.get(0), 0, variants, resources, (fit, variant) -> sink.accept(new Fit[] {fit}, variant));
            return;
        }
        int largest = 0;
        for (Pair pair : pairs) {
            largest = Math.max(largest, set.distinctRows(pair.first).length + set.distinctRows(pair.second).length);
        }
        boolean sideBySide =
                Policy.solvesSideBySide(pairs.size(), resources.workers().count(), largest);
        run.log("%d one-vs-one problems, %s", pairs.size(), sideBySide ? "side by side" : "one after another");
        Workers across = sideBySide ? resources.workers() : Workers.serial();
        Resources each = sideBySide ? resources.sharedBy(across.count()) : resources;
        Fit[][] fits = new Fit[variants.size()][pairs.size()];
        across.forEach(pairs.size(), (function, worker) -> {
            ObjIntConsumer<Fit> keep = (fit, variant) -> fits[variant][function] = fit;
            fitFunction(pairs.get(function), function, variants, each, keep);
        });
        for (int variant = 0; variant < fits.length; variant++) {
            sink.accept(fits[variant], variant);
        }
    }

    private List<Pair> oneVsOne() {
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
        Map<Integer, Solved> latest = new HashMap<>();
        StartFunction old = start == null ? StartFunction.NONE : start.function(pair);
        Subproblem problem = null;
        for (int index = 0; index < variants.size(); index++) {
            // The very first problem is always begun, because zero is not feasible for a one-class model.
            if (function + index > 0 && available.halt().requested()) {
                Fit unstarted = Fit.unstarted(available.halt().reason(), settings.solver());
                sink.accept(old.settle(unstarted, false, settings.probabilities()), index);
                continue;
            }
            if (problem == null) {
                boolean solvedAgain = variants.size() > 1 || settings.probabilities();
                Goal goal = run.goal(settings.tolerance());
                problem = new Subproblem(set, features, pair, kernel, goal, solvedAgain, available);
            }
            Variant variant = variants.get(index);
            if (index > 0
                    && !variant.formulation()
                            .differsOnlyInCost(variants.get(index - 1).formulation())) {
                latest.clear();
            }
            if (run.logs()) {
                run.log("solving %s", describe(pair, variant, problem));
            }
            Subproblem.Resumed resumed =
                    old.rows().length == 0 ? null : problem.resume(variant.formulation(), variant.weights(), old);
            Solved solved = resumed == null
                    ? problem.solve(variant.formulation(), variant.weights(), latest.get(variant.fold()))
                    : resumed.solved();
            latest.put(variant.fold(), solved);
            Fit fit = toFit(problem, solved, function);
            run.problemDone();
            sink.accept(old.settle(fit, resumed != null && resumed.wasFeasible(), settings.probabilities()), index);
        }
        if (problem != null) {
            problem.finish();
        }
    }

    private Fit toFit(Subproblem problem, Solved solved, int function) {
        return settings.probabilities() && !Fit.isHalted(solved.outcome().status())
                ? Calibrator.calibrated(problem, solved, set, settings.seed() + function, run)
                : problem.toFit(solved, Calibration.NONE, Fit.Effort.NONE);
    }

    private String describe(Pair pair, Variant variant, Subproblem problem) {
        StringJoiner text = new StringJoiner(", ");
        if (pair.first != pair.second) {
            Names names = set.data().names();
            double[] labels = set.classes().labels();
            text.add("class " + names.labelText(labels[pair.first]) + " vs " + names.labelText(labels[pair.second]));
        }
        text.add(problem.targets.length + " distinct rows");
        if (variant.fold() > 0) {
            text.add("without fold " + variant.fold());
        }
        return text.add(describe(variant.formulation(), settings)).toString();
    }

    /** The parameters that apply, for the log. */
    public static String describe(Formulation formulation, Settings settings) {
        return ((formulation.usesCost() ? ", C " + formulation.cost() : "")
                        + (formulation.usesNu() ? ", nu " + formulation.nu() : "")
                        + (formulation.type() == SvmType.EPSILON_SVR ? ", epsilon " + formulation.epsilon() : "")
                        + (settings.kernel().hasGamma()
                                ? ", gamma " + settings.kernel().gamma()
                                : ""))
                .substring(2);
    }
}
