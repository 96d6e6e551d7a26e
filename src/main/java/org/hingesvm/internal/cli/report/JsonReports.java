package org.hingesvm.internal.cli.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.CrossValidation;
import org.hingesvm.Kernel;
import org.hingesvm.Metric;
import org.hingesvm.Model;
import org.hingesvm.Report;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.Training;
import org.hingesvm.Tuning;
import org.hingesvm.internal.cli.args.Choices;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.train.Diagnostics;
import org.hingesvm.internal.train.Fit;
import org.hingesvm.internal.train.Rescaling;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.internal.tune.Confusion;
import org.hingesvm.internal.tune.HeldOutPredictions;
import org.hingesvm.internal.tune.RegressionErrors;
import org.hingesvm.internal.tune.TuningResult;
import org.jspecify.annotations.Nullable;

/** What {@code --report} writes. Readers rely on these fields: add new ones, and change none. */
public final class JsonReports {
    private static final int FORMAT = 1;

    private JsonReports() {}

    public static Json ofTraining(Svm svm, Examples data, Duration reading, Training training) {
        return withTraining(start("train", data), svm, reading, training);
    }

    public static Json ofValidation(Svm svm, Examples data, int folds, CrossValidation validation) {
        Kernel kernel = ((HeldOutPredictions) validation).kernel();
        return start("train", data)
                .with("settings", settings(svm.kernel(kernel)))
                .with("status", validation.status())
                .with("gap", validation.gap())
                .with("folds", Math.min(folds, data.size()))
                .with("scores", scores(validation, svm.type()));
    }

    /** Takes the held-out rows' predictions, if there are any. */
    public static Json ofTuning(
            String command,
            Examples data,
            Duration reading,
            TuningResult tuning,
            @Nullable HeldOutPredictions holdout) {
        SvmType type = tuning.best().svm().type();
        Json report = withTraining(start(command, data), tuning.best().svm(), reading, tuning.training())
                .with("status", tuning.status())
                .with("metric", tuning.metric())
                .with("best", trial(tuning.best()))
                .with("baseline", tuning.baseline())
                .with("searched_rows", tuning.searchedRows())
                .with("trained_rows", tuning.trainedRows());
        HeldOutPredictions validation = tuning.validation();
        if (validation != null) {
            report.with("scores", scores(validation, type));
            if (type.isClassifier()) {
                report.with("classes", classes(validation.classNames(), validation.confusion()));
            }
        }
        if (holdout != null) {
            report.with("holdout", new Json().with("rows", holdout.rowCount()).with("scores", scores(holdout, type)));
        }
        return report.with(
                "trials", tuning.trials().stream().map(JsonReports::trial).toList());
    }

    private static Json scores(CrossValidation validation, SvmType type) {
        Json scores = new Json();
        for (Metric metric : Metric.values()) {
            if (HeldOutPredictions.suits(metric, type)) {
                scores.with(Choices.word(metric).replace('-', '_'), validation.score(metric));
            }
        }
        return scores;
    }

    private static List<Json> classes(List<String> labels, Confusion confusion) {
        List<Json> classes = new ArrayList<>();
        for (int each = 0; each < confusion.classCount(); each++) {
            classes.add(new Json()
                    .with("label", labels.get(each))
                    .with("rows", Math.round(confusion.support(each)))
                    .with("precision", confusion.precision(each))
                    .with("recall", confusion.recall(each))
                    .with("f1", confusion.f1(each)));
        }
        return classes;
    }

    public static Json ofClasses(Examples data, ClassTally tally) {
        Json report = start("predict", data).with("labelled_rows", tally.rows());
        if (tally.rows() == 0) {
            return report;
        }
        Confusion confusion = tally.confusion();
        List<List<Long>> matrix = new ArrayList<>();
        for (int actual = 0; actual < confusion.classCount(); actual++) {
            List<Long> row = new ArrayList<>();
            for (int predicted = 0; predicted < confusion.classCount(); predicted++) {
                row.add((long) confusion.cell(actual, predicted));
            }
            matrix.add(row);
        }
        return report.with("accuracy", confusion.accuracy())
                .with("classes", classes(tally.classes(), confusion))
                .with("confusion", matrix);
    }

    public static Json ofRegression(Examples data, TargetTally tally) {
        RegressionErrors errors = tally.errors();
        Json report = start("predict", data).with("labelled_rows", tally.rows());
        return tally.rows() == 0
                ? report
                : report.with("mse", errors.meanSquared())
                        .with("mae", errors.meanAbsolute())
                        .with("r2", errors.r2())
                        .with("squared_correlation", errors.squaredCorrelation());
    }

    private static Json start(String command, Examples data) {
        Json size = new Json()
                .with("source", data.origin().source())
                .with("rows", data.size())
                .with("largest_index", data.rows().largestIndex())
                .with("non_zeros", data.rows().nonZeros())
                .with("weighted", data.weights() != null);
        return new Json().with("hinge_report", FORMAT).with("command", command).with("data", size);
    }

    private static Json withTraining(Json start, Svm svm, Duration reading, Training training) {
        Report report = training.report();
        Json seconds = new Json().with("read", Numbers.seconds(reading));
        report.phases().forEach((phase, time) -> seconds.with(phase, Numbers.seconds(time)));
        return start.with("settings", settings(svm.kernel(training.model().kernel())))
                .with("status", report.status())
                .with("objective", report.objective())
                .with("gap", report.gap())
                .with("gap_covers_all_rows", report.gapCoversAllRows())
                .with("iterations", report.iterations())
                .with("support_vectors", training.model().supportVectorCount())
                .withIf(svm.type().isRegression(), "error_scale", errorScale(training.model()))
                .with("kernel_values", report.kernelValues())
                .with("cache_hits", report.cacheHits())
                .with("cache_bytes", report.cacheBytes())
                .with("solver", report.solver())
                .with("backend", report.backend())
                .with("threads", report.threads())
                .with("seconds", seconds)
                .with(
                        "warnings",
                        report.warnings().stream().map(FlagNames::translate).toList())
                .with("problems", problems(training.model(), report));
    }

    private static double errorScale(Model model) {
        return model.type().isRegression()
                        && TrainedModel.of(model).parts().calibration().isPresent()
                ? model.errorScale()
                : Double.NaN;
    }

    private static String implied(SvmType type) {
        return type == SvmType.NU_SVC ? "cost" : type == SvmType.NU_SVR ? "epsilon" : "nu";
    }

    private static List<Json> problems(Model model, Report report) {
        List<List<String>> pairs = ModelDescription.classPairs(model);
        List<Json> problems = new ArrayList<>();
        for (Report.Problem problem : report.problems()) {
            Diagnostics diagnostics = ((Fit) problem).diagnostics();
            problems.add(new Json()
                    .with("classes", pairs.isEmpty() ? List.of() : pairs.get(problems.size()))
                    .with("status", problem.status())
                    .with("objective", problem.objective())
                    .with("gap", problem.gap())
                    .with("duality_gap", diagnostics.dualityGap())
                    .with("iterations", problem.iterations())
                    .with("support_vectors", problem.supportVectorCount())
                    .with("bounded_support_vectors", problem.boundedSupportVectorCount())
                    .withIf(model.type() != SvmType.ONE_CLASS, implied(model.type()), diagnostics.implied()));
        }
        return problems;
    }

    private static Json settings(Svm svm) {
        Settings settings = Settings.of(svm);
        Kernel.Type family = svm.kernel().type();
        Duration limit = settings.timeLimit();
        Json json = new Json()
                .with("type", svm.type())
                .with("kernel", family)
                .withIf(family == Kernel.Type.POLYNOMIAL, "degree", svm.kernel().degree())
                .withIf(
                        KernelSpec.of(svm.kernel()).hasCoef0(),
                        "coef0",
                        svm.kernel().coef0());
        return withAxes(json, svm)
                .with("tolerance", svm.tolerance())
                .with("solver", settings.solver())
                .with("shrinking", settings.shrinking())
                .with("scale", settings.rescaling() == Rescaling.RANGE)
                .with("standardize", settings.rescaling() == Rescaling.STANDARD)
                .with("probability", settings.probabilities())
                .with("balanced", settings.balanced())
                .with("class_weights", classWeights(settings))
                .with("seed", settings.seed())
                .with("time_limit", limit == null ? Double.NaN : Numbers.seconds(limit));
    }

    private static List<Json> classWeights(Settings settings) {
        return settings.classWeights().stream()
                .map(weight -> new Json().with("label", weight.label()).with("factor", weight.factor()))
                .toList();
    }

    private static Json trial(Tuning.Trial trial) {
        return withAxes(new Json(), trial.svm()).with("score", trial.score()).with("status", trial.status());
    }

    private static Json withAxes(Json json, Svm svm) {
        for (Axis axis : Axis.of(svm)) {
            json.with(Choices.word(axis), axis.valueIn(svm));
        }
        return json;
    }
}
