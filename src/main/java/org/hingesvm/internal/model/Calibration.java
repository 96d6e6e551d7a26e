package org.hingesvm.internal.model;

/**
 * What turns decision values into probabilities. An array that does not apply is empty.
 *
 * @param probA each class pair's sigmoid slope, or the one Laplace scale of a regression
 * @param probB each class pair's sigmoid offset
 * @param densityMarks the ten rising decision values of a one-class model
 */
public record Calibration(double[] probA, double[] probB, double[] densityMarks) {
    public static final Calibration NONE = new Calibration(new double[0], new double[0], new double[0]);

    public boolean isPresent() {
        return probA.length > 0 || densityMarks.length > 0;
    }
}
