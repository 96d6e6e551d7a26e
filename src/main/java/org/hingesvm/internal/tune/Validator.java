package org.hingesvm.internal.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.hingesvm.CrossValidation;
import org.hingesvm.Metric;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Require;
import org.hingesvm.internal.dual.Formulation;
import org.hingesvm.internal.dual.Policy;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.Predictor;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.train.Features;
import org.hingesvm.internal.train.Fit;
import org.hingesvm.internal.train.Fitter;
import org.hingesvm.internal.train.Folds;
import org.hingesvm.internal.train.ModelAssembly;
import org.hingesvm.internal.train.Run;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.internal.train.Trainer;
import org.hingesvm.internal.train.TrainingSet;
import org.hingesvm.internal.train.Warnings;

/** Cross-validates settings on fixed folds. */
public final class Validator {
    /** Folds that are fitted together share their kernel work, but all their solutions wait in memory. */
    private static final int FOLDS_AT_ONCE = 10;

    private static final int RANKING_FOLDS = 10;

    private final TrainingSet set;
    private final Run run;
    private final int[][] folds;
    private final int atOnce;

    /**
     * Formulations to validate under one kernel. One that differs from the one before only in C starts from its solution.
     *
     * @param sink takes each one's predictions with its index, on any thread
     */
    record Request(Settings settings, List<Formulation> formulations, ObjIntConsumer<HeldOutPredictions> sink) {}

    Validator(TrainingSet set, int foldCount, Run run) {
        Require.that(foldCount >= 2, "the number of folds must be 2 or more", foldCount);
        Require.that(
                set.rows().length >= 2, "the number of rows to cross-validate must be 2 or more", set.rows().length);
        this.set = set;
        this.run = run;
        folds = Folds.stratified(
                set.classes().split(set.rows()), foldCount, set.settings().seed());
        // Scaling and encoding are learnt within each fold, which can give the folds different kernel matrices.
        atOnce = set.hasSameFeatures(folds) ? FOLDS_AT_ONCE : 1;
    }

    /** Rows of weight zero train no model, so any fold's model may predict them. */
    private static int[] withWeightlessRows(int[] fold, Examples data) {
        int[] rows = Arrays.copyOf(fold, data.size());
        int count = fold.length;
        for (int row = 0; row < data.size(); row++) {
            if (data.weight(row) == 0) {
                rows[count++] = row;
            }
        }
        return Arrays.copyOf(rows, count);
    }

    public static CrossValidation crossValidate(Settings settings, Examples data, int foldCount) {
        try (Run run = new Run(settings)) {
            TrainingSet set = new TrainingSet(settings, data, run);
            set.requireFeasible(settings.nu());
            Validator validator = new Validator(set, foldCount, run);
            int rankingFolds = settings.type().isClassifier() ? foldsForRanking(set, foldCount) : foldCount;
            boolean ranksApart = rankingFolds != foldCount;
            run.expectProblems((long) (validator.foldCount() + (ranksApart ? rankingFolds : 0)) * set.functionCount());
            if (settings.type() == SvmType.ONE_CLASS) {
                Warnings.ofOneClassLabels(set, run);
            }
            HeldOutPredictions ranking = ranksApart
                    ? new Validator(set, rankingFolds, run)
                            .validate(set.settings().edited(draft -> draft.probabilities = false))
                    : null;
            HeldOutPredictions result = validator.validate(set.settings());
            if (result.isDegenerate()) {
                throw Trainer.noMargin();
            }
            if (ranking != null) {
                result.takeRocAreaFrom(ranking);
            }
            if (settings.type().isRegression()) {
                Warnings.ofRegression(settings, set, result.score(Metric.MSE), run);
            }
            return result;
        }
    }

    /**
     * The number of folds for the ROC area. It compares rows within a fold, so it cannot use folds that outnumber the
     * rows of every class, as those of leave-one-out do.
     */
    static int foldsForRanking(TrainingSet set, int wanted) {
        int largest = 0;
        for (int[] rows : set.classes().split(set.rows())) {
            largest = Math.max(largest, rows.length);
        }
        return wanted <= largest || largest < 2 ? wanted : Math.min(RANKING_FOLDS, largest);
    }

    private HeldOutPredictions validate(Settings settings) {
        List<HeldOutPredictions> results = new ArrayList<>();
        Job job =
                new Job(new Request(settings, List.of(settings.formulation()), (result, index) -> results.add(result)));
        for (int group = 0; group < groupCount(); group++) {
            job.validate(group, run.resources());
        }
        return results.get(0);
    }

    int foldCount() {
        return folds.length;
    }

    private int groupCount() {
        return (folds.length + atOnce - 1) / atOnce;
    }

    /** Each request's groups of folds are tasks that can run side by side. */
    void validate(List<Request> requests, Resources resources) {
        List<Job> jobs = requests.stream().map(Job::new).toList();
        int groups = groupCount();
        int tasks = Math.multiplyExact(jobs.size(), groups);
        int threads = resources.workers().count();
        // A few tasks of unequal length would leave threads idle, where many one-vs-one problems do not.
        boolean sideBySide = Policy.searchesSideBySide(tasks, threads, set.rows().length)
                && (tasks >= 4 * threads || set.functionCount() < 4 * threads);
        Workers across = sideBySide ? resources.workers() : Workers.serial();
        Resources each = sideBySide ? resources.sharedBy(threads) : resources;
        across.forEach(tasks, (task, worker) -> jobs.get(task / groups).validate(task % groups, each));
    }

    /** A request in progress. It holds predictions only from its first group of folds until its last. */
    private final class Job {
        private final Request request;
        private final List<HeldOutPredictions> results = new ArrayList<>();
        private int groupsLeft = groupCount();

        Job(Request request) {
            this.request = request;
        }

        void validate(int number, Resources resources) {
            begin();
            if (resources.halt().requested()) {
                results.forEach(result -> result.noteStatus(resources.halt().reason()));
            } else {
                int first = number * atOnce;
                int[][] group = Arrays.copyOfRange(folds, first, Math.min(folds.length, first + atOnce));
                if (first == 0) {
                    group[0] = withWeightlessRows(group[0], set.data());
                }
                validateTogether(first, group, request.settings(), request.formulations(), resources, results);
            }
            end();
        }

        private synchronized void begin() {
            while (results.size() < request.formulations().size()) {
                results.add(new HeldOutPredictions(Truth.of(set), folds));
            }
        }

        private synchronized void end() {
            groupsLeft--;
            if (groupsLeft == 0) {
                for (int index = 0; index < results.size(); index++) {
                    request.sink().accept(results.get(index), index);
                }
                results.clear();
            }
        }
    }

    /** Every fold of one formulation comes before the next, so that a halt leaves whole settings scored. */
    private void validateTogether(
            int first,
            int[][] group,
            Settings settings,
            List<Formulation> formulations,
            Resources resources,
            List<HeldOutPredictions> results) {
        List<double[]> weights = Arrays.stream(group).map(set::weights).toList();
        List<Fitter.Variant> variants = new ArrayList<>();
        for (Formulation formulation : formulations) {
            for (int fold = 0; fold < group.length; fold++) {
                variants.add(new Fitter.Variant(formulation, weights.get(fold), first + fold + 1));
            }
        }
        Features features = set.features(group[0]);
        new Fitter(set, features, settings, run, resources).fit(variants, (fits, variant) -> {
            HeldOutPredictions result = results.get(variant / group.length);
            Arrays.stream(fits).forEach(result::note);
            try {
                if (!Fit.isHalted(result.status())) {
                    resources.halt().checkpoint();
                    ModelParts model = new ModelAssembly(
                                    set.classes(), features.unscaled().names(), fits)
                            .parts(settings.type(), settings.kernel(), features.rows(), features.scaling());
                    predict(model, features.unscaled(), group[variant % group.length], result, resources);
                }
            } catch (Halt.Abandoned overdue) {
                result.noteStatus(resources.halt().reason());
            }
        });
    }

    private void predict(ModelParts model, Examples data, int[] fold, HeldOutPredictions result, Resources resources) {
        Predictor predictor = new Predictor(model, resources.backend());
        boolean byProbability =
                model.type().isClassifier() && model.calibration().isPresent();
        predictor.decide(data.rows().select(fold), resources.workers(), (index, decisions) -> {
            resources.halt().checkpoint();
            double prediction = byProbability
                    ? predictor.likeliest(decisions, predictor.probabilities(decisions))
                    : predictor.prediction(decisions);
            result.record(fold[index], prediction, decisions);
        });
    }
}
