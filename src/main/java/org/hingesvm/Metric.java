package org.hingesvm;

/** A measure of predictions against labels. Rows count by their weights. A later release may add constants. */
public enum Metric {
    /** The fraction of rows whose class is right, from 0 to 1. */
    ACCURACY,
    /** The mean over the classes of the fraction of their rows that is right, from 0 to 1. */
    BALANCED_ACCURACY,
    /**
     * The F1 score, from 0 to 1, of the greater of two numeric labels or the rarer of two text labels. With more
     * classes, the mean over them.
     */
    F1,
    /**
     * The area under the ROC curve, from 0 to 1; with more classes, the mean over their pairs. Rows are ranked within
     * their fold. Where the folds outnumber the rows of every class, it is measured on ten folds of its own.
     */
    AUC,
    /** The mean squared error of a regression, in squared units of the target. The only metric where lower is better. */
    MSE,
    /** The fraction of a regression target's variance that is explained: 1 at best, and negative if worse than the mean. */
    R2
}
