package org.hingesvm.internal.train;

import org.hingesvm.Model;
import org.hingesvm.Report;
import org.hingesvm.Training;

/** The values behind {@link Training}. */
public record TrainingResult(Model model, Report report, int[] rowOfVector) implements Training {
    @Override
    public int[] supportRows() {
        return rowOfVector.clone();
    }

    @Override
    public String toString() {
        return "Training[" + model + ", " + report + "]";
    }
}
