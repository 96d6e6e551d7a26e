package org.hingesvm.internal.tune;

import java.util.List;
import org.hingesvm.Metric;
import org.hingesvm.Status;
import org.hingesvm.Training;
import org.hingesvm.Tuning;

/** The values behind {@link Tuning}. */
public record TuningResult(Status status, Metric metric, List<Trial> trials, Trial best, Training training)
        implements Tuning {}
