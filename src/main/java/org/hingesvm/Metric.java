package org.hingesvm;

/** A measure of predictions against labels. Rows count by their weights. */
public enum Metric {
    /** The share of rows whose class is right, from 0 to 1. */
    ACCURACY,
    /** The mean over the classes of the share of their rows that is right. */
    BALANCED_ACCURACY,
    /** The F1 score of the greater of two numeric labels, or of the rarer of two text labels; else the mean over classes. */
    F1,
    /** The area under the ROC curve; with more classes, the mean over their pairs. */
    AUC,
    /** The mean squared error of a regression. The only metric where lower is better. */
    MSE,
    /** The share of a regression target's variance that is explained: 1 at best, and negative if worse than the mean. */
    R2;

    /** Returns whether this metric is for regression. The others are for classes. */
    public boolean isForRegression() {
        return this == MSE || this == R2;
    }
}
