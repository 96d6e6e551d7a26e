package org.hingesvm.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.Training;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.TrainedModel;

/** Slow and plain definitions, which share no code with the engine. */
public final class Reference {
    private Reference() {}

    public static double kernel(Kernel kernel, Row u, Row v) {
        if (kernel.type() == Kernel.Type.PRECOMPUTED) {
            return u.feature((int) v.feature(0));
        }
        double dot = 0;
        double distance = 0;
        for (int entry = 0; entry < u.size(); entry++) {
            double other = v.feature(u.index(entry));
            dot += u.value(entry) * other;
            distance += (u.value(entry) - other) * (u.value(entry) - other);
        }
        for (int entry = 0; entry < v.size(); entry++) {
            distance += u.feature(v.index(entry)) == 0 ? v.value(entry) * v.value(entry) : 0;
        }
        return switch (kernel.type()) {
            case POLYNOMIAL -> Math.pow(kernel.gamma() * dot + kernel.coef0(), kernel.degree());
            case GAUSSIAN -> Math.exp(-kernel.gamma() * distance);
            case SIGMOID -> Math.tanh(kernel.gamma() * dot + kernel.coef0());
            default -> dot;
        };
    }

    public static String text(Model model) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            model.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toString(StandardCharsets.UTF_8);
    }

    /** Trains, and checks that the run converged, by its own report and by {@link #gap}. */
    public static Training certified(Svm svm, Dataset data) {
        Training training = svm.train(data);
        assertThat(training.report().status())
                .as("%s", training.report().solver())
                .isEqualTo(Status.CONVERGED);
        assertThat(gap(svm, training, data))
                .as("%s", training.report().solver())
                .isLessThanOrEqualTo(svm.tolerance());
        return training;
    }

    /** The KKT gap of an unweighted model, from the model alone; infinite if it is infeasible. */
    public static double gap(Svm svm, Training training, Dataset data) {
        ModelParts parts = TrainedModel.of(training.model()).parts();
        double[][] lists = new double[parts.coefficients().length][data.size()];
        int[] supportRows = training.supportRows();
        for (int list = 0; list < lists.length; list++) {
            for (int vector = 0; vector < supportRows.length; vector++) {
                lists[list][supportRows[vector]] = parts.coefficients()[list][vector];
            }
        }
        if (!svm.type().isClassifier()) {
            double[] targets =
                    IntStream.range(0, data.size()).mapToDouble(data::label).toArray();
            return gap(svm, parts.kernel(), data, lists[0], targets);
        }
        double worst = 0;
        for (int first = 0; first < parts.labels().length; first++) {
            for (int second = first + 1; second < parts.labels().length; second++) {
                double plus = parts.labels()[first];
                double minus = parts.labels()[second];
                double[] ofPlus = lists[second - 1];
                double[] ofMinus = lists[first];
                int[] rows = IntStream.range(0, data.size())
                        .filter(row -> data.label(row) == plus || data.label(row) == minus)
                        .toArray();
                double[] signs = IntStream.of(rows)
                        .mapToDouble(row -> data.label(row) == plus ? 1 : -1)
                        .toArray();
                double[] beta = IntStream.of(rows)
                        .mapToDouble(row -> data.label(row) == plus ? ofPlus[row] : ofMinus[row])
                        .toArray();
                worst = Math.max(worst, gap(svm, parts.kernel(), data.select(rows), beta, signs));
            }
        }
        return worst;
    }

    private static double gap(Svm svm, Kernel kernel, Dataset data, double[] beta, double[] targets) {
        SvmType type = svm.type();
        int[] support =
                IntStream.range(0, beta.length).filter(row -> beta[row] != 0).toArray();
        double size =
                IntStream.of(support).mapToDouble(row -> Math.abs(beta[row])).sum();
        double sum = IntStream.of(support).mapToDouble(row -> beta[row]).sum();
        double wantedSum = type == SvmType.ONE_CLASS ? svm.nu() * beta.length : 0;
        // A ν-SVC model is its dual divided by the margin, and the sum of the dual's variables gives that away.
        double unit = type == SvmType.NU_SVC ? size / (svm.nu() * beta.length) : 1;
        double bound = type == SvmType.NU_SVC || type == SvmType.ONE_CLASS ? 1 : svm.cost();
        double[] products = KernelProducts.of(kernel, data, beta);
        Extremes positive = new Extremes();
        Extremes negative = type == SvmType.NU_SVC || type == SvmType.NU_SVR ? new Extremes() : positive;
        for (int row = 0; row < beta.length; row++) {
            addRow(svm, targets[row], products[row] / unit, beta[row] / unit / bound, positive, negative);
        }
        boolean balanced = Math.abs(sum - wantedSum) <= 1e-9 * size;
        return balanced ? Math.max(positive.gap(), negative.gap()) : Double.POSITIVE_INFINITY;
    }

    private static void addRow(Svm svm, double target, double product, double fraction, Extremes plus, Extremes minus) {
        SvmType type = svm.type();
        double negativeGradient = (type == SvmType.NU_SVC || type == SvmType.ONE_CLASS ? 0 : target) - product;
        double tube = type == SvmType.EPSILON_SVR ? svm.epsilon() : 0;
        if (!type.isClassifier() || target > 0) {
            plus.add(negativeGradient - tube, type.isRegression() ? Math.max(fraction, 0) : fraction, 0, 1);
        }
        if (type.isRegression() || (type.isClassifier() && target < 0)) {
            minus.add(negativeGradient + tube, type.isRegression() ? Math.min(fraction, 0) : fraction, -1, 0);
        }
    }

    private static final class Extremes {
        private static final double SLACK = 1e-9;
        private double highest = Double.NEGATIVE_INFINITY;
        private double lowest = Double.POSITIVE_INFINITY;
        private boolean feasible = true;

        void add(double negativeGradient, double value, double lower, double upper) {
            feasible &= value >= lower * (1 + SLACK) && value <= upper * (1 + SLACK);
            highest = value < upper * (1 - SLACK) ? Math.max(highest, negativeGradient) : highest;
            lowest = value > lower * (1 - SLACK) ? Math.min(lowest, negativeGradient) : lowest;
        }

        double gap() {
            return feasible ? Math.max(0, highest - lowest) : Double.POSITIVE_INFINITY;
        }
    }
}
