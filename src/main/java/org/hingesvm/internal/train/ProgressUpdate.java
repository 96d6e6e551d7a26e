package org.hingesvm.internal.train;

import java.time.Duration;
import org.hingesvm.Progress;

/** The values behind {@link Progress}. */
public record ProgressUpdate(
        double gap,
        double tolerance,
        double objective,
        int supportVectorCount,
        long iterations,
        long problemsDone,
        long problemCount,
        Duration elapsed)
        implements Progress {}
