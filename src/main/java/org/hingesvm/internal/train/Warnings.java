package org.hingesvm.internal.train;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.hingesvm.Kernel;
import org.hingesvm.Row;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.io.text.Tokens;

/** Warns of data that looks like a mistake and of models that are useless, each with its cure. */
public final class Warnings {
    /** A range this many times wider than is usual, or than the kernel can see across, is a sign of unscaled data. */
    private static final double WIDE = 50;

    private static final int MANY_CLASSES = 20;
    private static final int USUAL_CLASS_ROWS = 10;

    /** About so many entries of a precomputed matrix are compared with their mirror images: all, up to 1,000 rows. */
    private static final int SYMMETRY_CHECKS = 1_000_000;

    /** Above the error of values that were printed with a few digits. */
    private static final double ASYMMETRY = 1e-3;

    private Warnings() {}

    /** Takes the number of rows in each class. */
    static void ofClasses(Classes classes, double[] sizes, Names names, Run run) {
        double rows = 0;
        int tiny = 0;
        int smallest = 0;
        for (int each = 0; each < sizes.length; each++) {
            rows += sizes[each];
            tiny += Math.round(sizes[each]) < USUAL_CLASS_ROWS ? 1 : 0;
            smallest = sizes[each] < sizes[smallest] ? each : smallest;
        }
        boolean numeric = names.labels().isEmpty();
        if (sizes.length == 1) {
            run.warn("the data has only one class, so the model always predicts it");
        } else if (sizes.length > MANY_CLASSES && (sizes.length > rows / 4 || (numeric && tiny > sizes.length / 10))) {
            run.warn("there are " + sizes.length + " classes in " + Math.round(rows) + " rows, and " + tiny
                    + " of them have fewer than " + USUAL_CLASS_ROWS
                    + "; if the labels are quantities, regression is Svm.regressor()");
        }
        if (!numeric && Math.round(sizes[smallest]) <= 1 && rows >= USUAL_CLASS_ROWS * sizes.length) {
            ofLoneLabel(classes, smallest, names, run);
        }
    }

    /** One row with a text label of its own, among large classes, is most likely a slip or a table's total. */
    private static void ofLoneLabel(Classes classes, int smallest, Names names, Run run) {
        if (Arrays.stream(classes.ofRow()).filter(ofRow -> ofRow == smallest).count() == 1) {
            run.warn("only one row has the label " + Tokens.quote(names.labelText(classes.labels()[smallest]))
                    + ", which makes it a class of its own");
        }
    }

    /** The solvers read either of K(i, j) and K(j, i), so without symmetry there is no one problem to solve. */
    static void ofAsymmetry(Examples data, int[] rows, Run run) {
        int stride = (int) Math.max(1, (long) rows.length * rows.length / SYMMETRY_CHECKS);
        for (int first = 0; first < rows.length; first++) {
            Row one = data.row(rows[first]);
            int i = (int) one.feature(0);
            for (int second = first + 1 + first % stride; second < rows.length; second += stride) {
                Row other = data.row(rows[second]);
                int j = (int) other.feature(0);
                double value = one.feature(j);
                double mirror = other.feature(i);
                if (value != mirror
                        && Math.abs(value - mirror)
                                > ASYMMETRY
                                        * (Math.abs(value) + Math.sqrt(Math.abs(one.feature(i) * other.feature(j))))) {
                    run.warn("the precomputed kernel is not symmetric: K(" + i + ", " + j + ") is "
                            + Names.numberText(value) + ", but K(" + j + ", " + i + ") is " + Names.numberText(mirror)
                            + "; check the serial numbers, or average the matrix with its transpose");
                    return;
                }
            }
        }
    }

    static void ofFits(Settings settings, TrainingSet set, Fit[] fits, Run run) {
        if (settings.type().isRegression() && !Fit.isHalted(fits[0].outcome().status())) {
            ofRegression(settings, set, fits[0].diagnostics().meanSquaredError(), run);
        }
        Predicate<Fit> cutShort =
                fit -> Fit.isHalted(fit.status()) && !fit.calibration().isPresent();
        if (settings.probabilities()
                && Arrays.stream(fits).anyMatch(cutShort)
                && !Arrays.stream(fits).allMatch(Fit::isUntrained)) {
            run.warn("the model has no probabilities: the stop came before they could be fitted");
        }
    }

    /** Warns if a regression's mean squared error, which may be NaN, or its ε shows that it has learnt nothing. */
    public static void ofRegression(Settings settings, TrainingSet set, double meanSquaredError, Run run) {
        if (set.targetSpan() == 0) {
            run.warn("all targets are equal, so the model always predicts that value");
        } else if (settings.type() == SvmType.EPSILON_SVR && set.targetSpan() <= 2 * settings.epsilon()) {
            run.warn("the targets span no more than twice epsilon, which is " + Names.numberText(settings.epsilon())
                    + ", so the model is a constant; lower Svm.epsilon to a fraction of their spread");
        } else if (meanSquaredError > set.targetVariance()) {
            boolean scalable = !settings.scale() && settings.kernel().type() != Kernel.Type.PRECOMPUTED;
            run.warn("the regression has a larger squared error than the mean of the targets would have; try "
                    + (scalable ? "Svm.scale(true), and " : "") + "a search for better settings with Tuner.tune");
        }
    }

    /** A one-class model predicts +1 or −1, so no other label can ever count as right. */
    public static void ofOneClassLabels(TrainingSet set, Run run) {
        for (int row : set.rows()) {
            double label = set.data().label(row);
            if (set.data().labelNames().isEmpty() && !Double.isNaN(label) && Math.abs(label) != 1) {
                run.warn("one-class predicts 1 or -1, so rows with the label " + Names.numberText(label)
                        + " always count as wrong; label normal rows 1 and outliers -1");
                return;
            }
        }
    }

    public static void ofBadScaling(KernelSpec kernel, SparseRows rows, Names names, Run run) {
        if ((!kernel.hasGamma() && kernel.type() != Kernel.Type.LINEAR) || !hasLargeValue(rows.values())) {
            return;
        }
        List<Scaling.Range> ranges = Scaling.fit(rows, -1, 1).ranges();
        double[] widths = new double[ranges.size()];
        int widest = 0;
        for (int index = 0; index < widths.length; index++) {
            widths[index] = ranges.get(index).max() - ranges.get(index).min();
            widest = widths[index] > widths[widest] ? index : widest;
        }
        if (widths.length > 0 && isOutOfProportion(widths[widest], widths, kernel)) {
            Scaling.Range range = ranges.get(widest);
            String name = names.encoding() == null
                    ? ""
                    : " (" + Tokens.quote(names.columns().get(range.feature() - 1)) + ")";
            run.warn("the features look badly scaled: feature " + range.feature() + name + " runs from "
                    + Names.numberText(range.min()) + " to " + Names.numberText(range.max())
                    + "; training may be slow and the model poor without Svm.scale(true)");
        }
    }

    private static boolean isOutOfProportion(double widest, double[] widths, KernelSpec kernel) {
        Arrays.sort(widths);
        return widest > WIDE * widths[(widths.length - 1) / 2] || kernel.gamma() * widest * widest > WIDE * WIDE / 4;
    }

    private static boolean hasLargeValue(double[] values) {
        for (double value : values) {
            if (Math.abs(value) > WIDE) {
                return true;
            }
        }
        return false;
    }
}
