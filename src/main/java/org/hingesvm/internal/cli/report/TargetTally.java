package org.hingesvm.internal.cli.report;

import java.util.Arrays;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.io.text.Tokens;
import org.hingesvm.internal.tune.RegressionErrors;

/** A regression's predictions against the targets of the rows that have one. */
public record TargetTally(double[] targets, double[] predictions) {
    public static TargetTally of(Examples data, double[] allPredictions) {
        if (!data.labelNames().isEmpty()) {
            throw new IllegalArgumentException(data.origin().source() + " has text labels, such as "
                    + Tokens.quote(data.labelNames().get(0)) + ", but the model is a regression");
        }
        double[] targets = new double[data.size()];
        double[] predictions = new double[data.size()];
        int count = 0;
        for (int row = 0; row < targets.length; row++) {
            if (!Double.isNaN(data.label(row))) {
                targets[count] = data.label(row);
                predictions[count++] = allPredictions[row];
            }
        }
        return new TargetTally(Arrays.copyOf(targets, count), Arrays.copyOf(predictions, count));
    }

    public int rows() {
        return targets.length;
    }

    public RegressionErrors errors() {
        return RegressionErrors.of(targets, predictions, row -> 1);
    }
}
