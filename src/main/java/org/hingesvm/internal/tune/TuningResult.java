package org.hingesvm.internal.tune;

import java.util.List;
import org.hingesvm.Metric;
import org.hingesvm.Status;
import org.hingesvm.Training;
import org.hingesvm.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * The values behind {@link Tuning}.
 *
 * @param validation the best point's predictions, unless none was scored
 * @param searchedRows fewer than the trained rows if the search ran on a sample
 * @param costs the whole axis, of which a climb tries only some; likewise the gammas
 */
public record TuningResult(
        Status status,
        Metric metric,
        List<Trial> trials,
        Trial best,
        Training training,
        double baseline,
        @Nullable HeldOutPredictions validation,
        int searchedRows,
        int trainedRows,
        List<Double> costs,
        List<Double> gammas)
        implements Tuning {}
