package org.hingesvm.internal.train;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hingesvm.Kernel;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Names;

/** Refuses data that does not suit the settings, before any long work. */
public final class DataChecks {
    /** A larger target or weight would overflow. */
    public static final double LARGEST_NUMBER = 1e50;

    private DataChecks() {}

    /** Gives a table's rows without a label the weight 0. In LIBSVM text such a row is a mistake, and is refused. */
    static Examples withoutUnlabelledRows(Examples data, Run run) {
        if (!data.origin().isTable()) {
            return data;
        }
        int[] unlabelled = IntStream.range(0, data.size())
                .filter(row -> Double.isNaN(data.label(row)) && data.weight(row) > 0)
                .toArray();
        if (unlabelled.length == 0 || unlabelled.length == data.size()) {
            return data;
        }
        run.warn("rows without a label are left out: " + unlabelled.length + " of " + data.size() + ", the first at "
                + data.origin().describe(unlabelled[0]));
        double[] weights = new double[data.size()];
        Arrays.setAll(weights, row -> Double.isNaN(data.label(row)) ? 0 : data.weight(row));
        return data.withWeights(weights);
    }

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
}
