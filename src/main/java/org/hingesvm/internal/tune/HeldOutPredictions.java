package org.hingesvm.internal.tune;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hingesvm.CrossValidation;
import org.hingesvm.Kernel;
import org.hingesvm.Metric;
import org.hingesvm.Status;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.model.ClassPairs;
import org.hingesvm.internal.train.Classes;
import org.hingesvm.internal.train.Fit;
import org.hingesvm.internal.train.TrainingSet;
import org.jspecify.annotations.Nullable;

/** Collects one setting's predictions fold by fold, and scores them. It no longer changes once a caller has it. */
public final class HeldOutPredictions implements CrossValidation {
    private final SvmType type;
    private final TrainingSet set;
    private final int[][] folds;
    private final double[] predictions;

    /** For each row, how strongly each other class's decision function favoured the row's own. */
    private final double[][] ownMargins;

    private Status status = Status.CONVERGED;
    private double gap;
    private boolean degenerate;
    private @Nullable HeldOutPredictions ranking;

    HeldOutPredictions(TrainingSet set, int[][] folds) {
        this.folds = folds;
        type = set.settings().type();
        this.set = set;
        predictions = new double[set.data().size()];
        Arrays.fill(predictions, Double.NaN);
        ownMargins = new double[predictions.length][];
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
        return set.settings().kernel();
    }

    void record(int row, double prediction, double[] decisions) {
        predictions[row] = prediction;
        int own = set.classes().ofRow()[row];
        int classCount = set.classes().count();
        ownMargins[row] = new double[classCount];
        for (int other = 0; own >= 0 && other < classCount; other++) {
            if (other != own) {
                double decision = decisions[ClassPairs.number(Math.min(own, other), Math.max(own, other), classCount)];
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
        Examples data = set.data();
        return switch (metric) {
            case ACCURACY -> accuracy();
            case BALANCED_ACCURACY -> meanOverClasses(confusion()::recall);
            case F1 -> set.classes().count() == 2 ? f1OfPositives(confusion()) : meanOverClasses(confusion()::f1);
            case AUC -> ranking == null ? meanRocArea() : ranking.score(metric);
            case MSE ->
                RegressionErrors.of(data.labels(), predictions, data::weight).meanSquared();
            case R2 ->
                RegressionErrors.of(data.labels(), predictions, data::weight).r2();
        };
    }

    private double accuracy() {
        double right = 0;
        double all = 0;
        for (int row : set.rows()) {
            double label = set.data().label(row);
            // One-class rows without a numeric label are all taken to be inside.
            boolean inside = type == SvmType.ONE_CLASS
                    && (Double.isNaN(label) || !set.data().labelNames().isEmpty());
            right += predictions[row] == (inside ? 1 : label) ? set.data().weight(row) : 0;
            all += set.data().weight(row);
        }
        return right / all;
    }

    private Confusion confusion() {
        Classes classes = set.classes();
        Confusion confusion = new Confusion(classes.count());
        for (int row : set.rows()) {
            confusion.add(
                    classes.ofRow()[row],
                    classes.indexOf(predictions[row]),
                    set.data().weight(row));
        }
        return confusion;
    }

    private double f1OfPositives(Confusion confusion) {
        double[] labels = set.classes().labels();
        boolean first = set.data().labelNames().isEmpty()
                ? labels[0] > labels[1]
                : confusion.support(0) <= confusion.support(1);
        return confusion.f1(first ? 0 : 1);
    }

    private double meanOverClasses(IntToDoubleFunction score) {
        return IntStream.range(0, set.classes().count())
                .mapToDouble(score)
                .average()
                .orElse(Double.NaN);
    }

    /** Each fold's model has an offset and a scale of its own, so only rows of the same fold are ranked together. */
    private double meanRocArea() {
        int classCount = set.classes().count();
        double[] areas = new double[ClassPairs.count(classCount)];
        double[] comparisons = new double[areas.length];
        for (int[] fold : folds) {
            int[][] byClass = set.classes().split(fold);
            double[] totals = Arrays.stream(byClass)
                    .mapToDouble(
                            rows -> Arrays.stream(rows).mapToDouble(set::count).sum())
                    .toArray();
            for (int first = 0; first < classCount; first++) {
                for (int second = first + 1; second < classCount; second++) {
                    double weight = totals[first] * totals[second];
                    if (weight > 0) {
                        int pair = ClassPairs.number(first, second, classCount);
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
            weights[index] = set.count(rows[index]);
        }
        return RocArea.of(scores, weights, positives.length);
    }
}
