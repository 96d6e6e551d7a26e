package org.hingesvm.internal.train;

import org.hingesvm.Model;
import org.hingesvm.Report;
import org.hingesvm.Training;
import org.jspecify.annotations.Nullable;

/**
 * The values behind {@link Training}.
 *
 * @param start null for a training from scratch
 */
public record TrainingResult(
        Model model,
        Report report,
        int[] rowOfVector,
        @Nullable StartUse start) implements Training {
    @Override
    public int[] supportRows() {
        return rowOfVector.clone();
    }

    @Override
    public String toString() {
        return "Training[" + model + ", " + report + "]";
    }
}
