package org.hingesvm.internal.tune;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.hingesvm.CrossValidation;
import org.hingesvm.Kernel;
import org.hingesvm.Metric;
import org.hingesvm.Model;
import org.hingesvm.Status;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.model.OneVsOne;
import org.hingesvm.internal.model.Predictor;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.train.Classes;
import org.hingesvm.internal.train.Fit;
import org.hingesvm.internal.train.TrainingSet;
import org.jspecify.annotations.Nullable;

/** Collects one setting's predictions fold by fold, and scores them. It no longer changes once a caller has it. */
public final class HeldOutPredictions implements CrossValidation {
    private final SvmType type;
    private final Truth truth;
    private final int[][] folds;
    private final double[] predictions;

    /** For each row, how strongly each other class's decision function favoured the row's own. */
    private final double[][] ownMargins;

    private Status status = Status.CONVERGED;
    private double gap;
    private boolean degenerate;
    private @Nullable HeldOutPredictions ranking;

    /** The label of the class that F1 scores, or NaN if it follows from the rows. */
    private double positiveLabel = Double.NaN;

    HeldOutPredictions(Truth truth, int[][] folds) {
        this.folds = folds;
        this.truth = truth;
        type = truth.type();
        predictions = new double[truth.data().size()];
        Arrays.fill(predictions, Double.NaN);
        ownMargins = new double[predictions.length][];
    }

    /** A finished model's predictions of other rows. */
    public static HeldOutPredictions of(Model model, Examples data) {
        Truth truth = Truth.of(model, data);
        HeldOutPredictions result = new HeldOutPredictions(truth, new int[][] {truth.rows()});
        Predictor predictor = TrainedModel.of(model).predictor();
        // The labels have been matched by their text, so there is nothing to warn of in their numbering.
        Examples matched = new Examples(
                data.rows(), truth.data().labels(), null, truth.data().names(), data.origin(), data.table());
        TrainedModel.of(model)
                .decide(matched, (row, decisions) -> result.record(row, predictor.prediction(decisions), decisions));
        return result;
    }

    /** The predictions of rows that a search never saw. F1 scores the class that it scored in the search. */
    public static HeldOutPredictions ofHoldout(TuningResult tuning, Examples data) {
        HeldOutPredictions result = of(tuning.training().model(), data);
        HeldOutPredictions search = tuning.validation();
        if (search != null && search.truth.knownClasses() == 2) {
            result.positiveLabel = search.truth.classes().labels()[search.positiveClass()];
        }
        return result;
    }

    /** Always guessing the heaviest class, or the mean of the targets. */
    static HeldOutPredictions ofConstant(TrainingSet set) {
        HeldOutPredictions result = new HeldOutPredictions(Truth.of(set), new int[][] {set.rows()});
        Arrays.fill(result.predictions, set.bestConstant());
        Arrays.fill(result.ownMargins, new double[set.classes().count()]);
        return result;
    }

    /** Whether a metric can score a type of machine. */
    public static boolean suits(Metric metric, SvmType type) {
        return switch (metric) {
            case ACCURACY -> !type.isRegression();
            case BALANCED_ACCURACY, F1, AUC -> type.isClassifier();
            case MSE, R2 -> type.isRegression();
        };
    }

    static void requireSuited(Metric metric, SvmType type) {
        if (!suits(metric, type)) {
            throw new IllegalArgumentException("the metric " + metric + " does not apply to " + type);
        }
    }

    synchronized void note(Fit fit) {
        degenerate |= fit.isDegenerate();
        // A problem that was never started has no gap to tell of.
        gap = Double.isFinite(fit.gap()) ? Math.max(gap, fit.gap()) : gap;
        noteStatus(fit.status());
    }

    /** Whether a fold's ν-SVC found no margin. */
    synchronized boolean isDegenerate() {
        return degenerate;
    }

    synchronized void noteStatus(Status ofFold) {
        status = Fit.worse(status, ofFold);
    }

    /** Leaves the ROC area to a validation on other folds. */
    synchronized void takeRocAreaFrom(HeldOutPredictions other) {
        ranking = other;
        gap = Math.max(gap, other.gap());
        noteStatus(other.status());
    }

    /** The kernel, with any default gamma filled in. */
    public Kernel kernel() {
        return truth.kernel();
    }

    void record(int row, double prediction, double[] decisions) {
        predictions[row] = prediction;
        int own = truth.classes().ofRow()[row];
        int classCount = truth.knownClasses();
        ownMargins[row] = new double[truth.classes().count()];
        for (int other = 0; own >= 0 && own < classCount && other < classCount; other++) {
            if (other != own) {
                double decision = decisions[OneVsOne.number(Math.min(own, other), Math.max(own, other), classCount)];
                ownMargins[row][other] = own < other ? decision : -decision;
            }
        }
    }

    @Override
    public synchronized Status status() {
        return status;
    }

    @Override
    public synchronized double gap() {
        return gap;
    }

    @Override
    public double[] predictions() {
        return predictions.clone();
    }

    @Override
    public double score(Metric metric) {
        requireSuited(metric, type);
        if (isDegenerate() || Arrays.stream(predictions).anyMatch(Double::isNaN)) {
            return Double.NaN;
        }
        return metric == Metric.AUC && ranking != null ? ranking.score(metric) : score(metric, truth.rows(), folds);
    }

    @Override
    public double[] foldScores(Metric metric) {
        requireSuited(metric, type);
        double[] scores = new double[folds.length];
        for (int fold = 0; fold < scores.length; fold++) {
            int[] rows = folds[fold];
            boolean missing = isDegenerate() || Arrays.stream(rows).anyMatch(row -> Double.isNaN(predictions[row]));
            double score = missing ? Double.NaN : score(metric, rows, new int[][] {rows});
            // Targets that are all alike have no variance to explain.
            scores[fold] = metric == Metric.R2 && Double.isInfinite(score) ? Double.NaN : score;
        }
        return scores;
    }

    /** The score of some rows, which are those of the given folds. */
    private double score(Metric metric, int[] rows, int[][] theirFolds) {
        return switch (metric) {
            case ACCURACY -> accuracy(rows);
            case BALANCED_ACCURACY -> meanOverClasses(confusion(rows), Confusion::recall);
            case F1 ->
                truth.knownClasses() == 2
                        ? confusion(rows).f1(positiveClass())
                        : meanOverClasses(confusion(rows), Confusion::f1);
            case AUC -> meanRocArea(theirFolds);
            case MSE -> errors(rows).meanSquared();
            case R2 -> errors(rows).r2();
        };
    }

    private RegressionErrors errors(int[] rows) {
        Examples data = truth.data();
        return RegressionErrors.of(
                Gather.doubles(data.labels(), rows), Gather.doubles(predictions, rows), at -> data.weight(rows[at]));
    }

    private double accuracy(int[] rows) {
        double right = 0;
        double all = 0;
        for (int row : rows) {
            double label = truth.data().label(row);
            // One-class rows without a numeric label are all taken to be inside.
            boolean inside = type == SvmType.ONE_CLASS
                    && (Double.isNaN(label) || !truth.data().labelNames().isEmpty());
            right += predictions[row] == (inside ? 1 : label) ? truth.data().weight(row) : 0;
            all += truth.data().weight(row);
        }
        return right / all;
    }

    /** The number of rows that are scored. */
    public int rowCount() {
        return truth.rows().length;
    }

    /** The classes of {@link #confusion}, as they are spelled. Only for rows whose labels are all known. */
    public List<String> classNames() {
        return Arrays.stream(truth.classes().labels())
                .mapToObj(truth.data().names()::labelText)
                .toList();
    }

    /** Only for a classifier whose predictions are complete. */
    public Confusion confusion() {
        return confusion(truth.rows());
    }

    private Confusion confusion(int[] rows) {
        Classes classes = truth.classes();
        Confusion confusion = new Confusion(classes.count());
        for (int row : rows) {
            confusion.add(
                    classes.ofRow()[row],
                    classes.indexOf(predictions[row]),
                    truth.data().weight(row));
        }
        return confusion;
    }

    /** Of two classes. It follows from all the rows, so that every fold scores the same one. */
    private int positiveClass() {
        if (!Double.isNaN(positiveLabel)) {
            return truth.classes().indexOf(positiveLabel);
        }
        double[] labels = truth.classes().labels();
        if (truth.data().labelNames().isEmpty()) {
            return labels[0] > labels[1] ? 0 : 1;
        }
        double[] weights = new double[labels.length];
        for (int row : truth.rows()) {
            weights[truth.classes().ofRow()[row]] += truth.data().weight(row);
        }
        return weights[0] <= weights[1] ? 0 : 1;
    }

    /** Over those that have rows. */
    private static double meanOverClasses(Confusion confusion, ToDoubleBiFunction<Confusion, Integer> score) {
        return IntStream.range(0, confusion.classCount())
                .filter(each -> confusion.support(each) > 0)
                .mapToDouble(each -> score.applyAsDouble(confusion, each))
                .average()
                .orElse(Double.NaN);
    }

    /** Each fold's model has an offset and a scale of its own, so only rows of the same fold are ranked together. */
    private double meanRocArea(int[][] scored) {
        int classCount = truth.classes().count();
        double[] areas = new double[OneVsOne.count(classCount)];
        double[] comparisons = new double[areas.length];
        for (int[] fold : scored) {
            int[][] byClass = truth.classes().split(fold);
            double[] totals = Arrays.stream(byClass)
                    .mapToDouble(rows ->
                            Arrays.stream(rows).mapToDouble(truth.count()).sum())
                    .toArray();
            for (int first = 0; first < classCount; first++) {
                for (int second = first + 1; second < classCount; second++) {
                    double weight = totals[first] * totals[second];
                    if (weight > 0) {
                        int pair = OneVsOne.number(first, second, classCount);
                        areas[pair] += weight * rocArea(byClass[first], first, byClass[second], second);
                        comparisons[pair] += weight;
                    }
                }
            }
        }
        return IntStream.range(0, areas.length)
                .filter(pair -> comparisons[pair] > 0)
                .mapToDouble(pair -> areas[pair] / comparisons[pair])
                .average()
                .orElse(Double.NaN);
    }

    private double rocArea(int[] positives, int positiveClass, int[] negatives, int negativeClass) {
        int[] rows = IntStream.concat(Arrays.stream(positives), Arrays.stream(negatives))
                .toArray();
        double[] scores = new double[rows.length];
        double[] weights = new double[rows.length];
        for (int index = 0; index < rows.length; index++) {
            double[] margins = ownMargins[rows[index]];
            scores[index] = index < positives.length ? margins[negativeClass] : -margins[positiveClass];
            weights[index] = truth.count().applyAsDouble(rows[index]);
        }
        return RocArea.of(scores, weights, positives.length);
    }
}
