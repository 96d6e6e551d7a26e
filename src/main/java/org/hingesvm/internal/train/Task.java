package org.hingesvm.internal.train;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hingesvm.internal.data.Examples;

/**
 * Whether the labels are classes or quantities, as far as they show it.
 *
 * @param reason the evidence, as a clause
 */
public record Task(boolean isRegression, String reason) {
    /** These labels cannot be classes. */
    public static final Task FRACTIONS = new Task(true, "the labels have fractions");

    /** Fewer whole numbers than this have no distribution to speak of. */
    private static final int FEWEST_GRADES = 5;

    /** More classes than this are numbered in turn from 0 or 1, and not by codes of their own. */
    private static final int MOST_CODES = 10;

    /** Where values outnumber this, only even counts suggest classes. */
    private static final int MANY_VALUES = 100;

    public static Task of(Examples data) {
        if (!data.labelNames().isEmpty()) {
            return new Task(false, "the labels are names");
        }
        int[] rows = IntStream.range(0, data.size())
                .filter(row -> data.weight(row) > 0 && !Double.isNaN(data.label(row)))
                .toArray();
        double[] labels = Arrays.stream(rows).mapToDouble(data::label).sorted().toArray();
        if (Arrays.stream(labels).anyMatch(label -> label != Math.rint(label))) {
            return FRACTIONS;
        }
        DoubleArrayList counts = new DoubleArrayList();
        int first = 0;
        for (int next = 1; next <= labels.length; next++) {
            if (next == labels.length || labels[next] != labels[first]) {
                counts.add(next - first);
                first = next;
            }
        }
        return ofWholeNumbers(labels, counts.toDoubleArray());
    }

    /** Takes the labels in rising order, and the number of rows with each distinct one. */
    private static Task ofWholeNumbers(double[] labels, double[] counts) {
        int values = counts.length;
        String what = values < 2 ? "no two labels differ" : "the labels are " + values + " whole numbers";
        if (values < FEWEST_GRADES) {
            return new Task(false, what);
        }
        double least = Arrays.stream(counts).min().orElseThrow();
        double peak = Arrays.stream(counts).max().orElseThrow();
        if (values > labels.length / 3 || values > Classes.MOST || (values > MANY_VALUES && least < peak / 4)) {
            return new Task(true, what + ", many with few rows");
        }
        if (values > MOST_CODES && (labels[0] < -1 || labels[labels.length - 1] > 1.1 * values + 1)) {
            return new Task(true, what + " that do not count up from 0 or 1");
        }
        return isBellShaped(counts, peak)
                ? new Task(true, what + " that thin out on both sides of a peak")
                : new Task(false, what + " that look like codes");
    }

    /** Counts with one peak rise by its height in all, and a little more with noise. Those of codes go up and down. */
    private static boolean isBellShaped(double[] counts, double peak) {
        double rise = counts[0];
        for (int value = 1; value < counts.length; value++) {
            double noise = counts.length > MOST_CODES ? Math.sqrt(counts[value] + counts[value - 1]) : 0;
            rise += Math.max(0, counts[value] - counts[value - 1] - noise);
        }
        return Math.max(counts[0], counts[counts.length - 1]) < peak / 4 && rise <= 1.1 * peak;
    }
}
