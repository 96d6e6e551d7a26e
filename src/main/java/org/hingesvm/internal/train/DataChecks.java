package org.hingesvm.internal.train;

import java.util.Arrays;
import java.util.List;
import org.hingesvm.Kernel;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.io.text.Tokens;

/** Refuses data that does not suit the settings, and warns of data that looks like a mistake, before any long work. */
final class DataChecks {
    /** A range this many times wider than is usual, or than the kernel can see across, is a sign of unscaled data. */
    private static final double WIDE = 50;

    private static final double LARGEST_NUMBER = 1e50;
    private static final int MANY_CLASSES = 20;
    private static final int USUAL_CLASS_ROWS = 10;

    private DataChecks() {}

    /** Checks the rows that take part. */
    static void require(Settings settings, Examples data, int[] rows) {
        if (rows.length == 0) {
            throw new IllegalArgumentException(
                    data.origin().source() + (data.size() == 0 ? " has no rows" : " has no row with a weight above 0"));
        }
        if (settings.type().isRegression() && !data.labelNames().isEmpty()) {
            throw new IllegalArgumentException(data.origin().source() + " has text labels, such as '"
                    + data.labelNames().get(0) + "', but regression needs numbers");
        }
        for (int row : rows) {
            requireUsable(settings.type(), data, row);
        }
        if (settings.kernel().type() == Kernel.Type.PRECOMPUTED) {
            if (settings.scale()) {
                throw new IllegalArgumentException("a precomputed kernel cannot be scaled");
            }
            requireSerials(data, rows);
        }
    }

    private static void requireUsable(SvmType type, Examples data, int row) {
        if (type != SvmType.ONE_CLASS && Double.isNaN(data.label(row))) {
            throw new IllegalArgumentException(data.origin().describe(row) + ": the row has no label to train on");
        }
        if (data.weight(row) > LARGEST_NUMBER || (type.isRegression() && Math.abs(data.label(row)) > LARGEST_NUMBER)) {
            throw new IllegalArgumentException(
                    data.origin().describe(row) + ": a target or weight above 1e50 would overflow; scale it down");
        }
    }

    private static void requireSerials(Examples data, int[] rows) {
        int largest = data.rows().largestIndex();
        for (int row : rows) {
            double serial = data.row(row).feature(0);
            // Zeros are not stored, so the column of a row that is all zeros may lie beyond the last one seen.
            int width = data.row(row).size() == 1 ? Math.max(largest, data.size()) : largest;
            if (serial < 1 || serial > width || serial != Math.rint(serial)) {
                throw new IllegalArgumentException(data.origin().describe(row)
                        + ": with a precomputed kernel a row starts with 0:serial, from 1 to " + width
                        + ", but this one has " + (serial == 0 ? "none" : Names.numberText(serial)));
            }
        }
    }

    static void warnOfClasses(Classes classes, int rowCount, Run run) {
        if (classes.count() == 1) {
            run.warn("the data has only one class, so the model always predicts it");
        } else if (classes.count() > MANY_CLASSES && classes.count() > rowCount / 4) {
            run.warn("there are " + classes.count() + " classes in " + rowCount
                    + " rows; if the labels are quantities, regression is Svm.regressor()");
        }
    }

    /** One row with a text label of its own, among large classes, is most likely a slip or a table's total. */
    static void warnOfLoneLabel(Classes classes, int[] rows, Names names, Run run) {
        if (names.labels().isEmpty() || rows.length < USUAL_CLASS_ROWS * classes.count()) {
            return;
        }
        int[][] members = classes.split(rows);
        for (int each = 0; each < members.length; each++) {
            if (members[each].length == 1) {
                run.warn("only one row has the label " + Tokens.quote(names.labelText(classes.labels()[each]))
                        + ", which makes it a class of its own");
                return;
            }
        }
    }

    static void warnOfBadScaling(KernelSpec kernel, SparseRows rows, Run run) {
        if ((!kernel.hasGamma() && kernel.type() != Kernel.Type.LINEAR) || !hasLargeValue(rows.values())) {
            return;
        }
        List<Scaling.Range> ranges = Scaling.fit(rows, -1, 1).ranges();
        double[] widths = new double[ranges.size()];
        int widest = 0;
        for (int place = 0; place < widths.length; place++) {
            widths[place] = ranges.get(place).max() - ranges.get(place).min();
            widest = widths[place] > widths[widest] ? place : widest;
        }
        if (widths.length > 0 && isOutOfProportion(widths[widest], widths, kernel)) {
            Scaling.Range range = ranges.get(widest);
            run.warn("the features look badly scaled: feature " + range.feature() + " runs from "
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
