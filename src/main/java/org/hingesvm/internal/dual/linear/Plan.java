package org.hingesvm.internal.dual.linear;

/**
 * What the shape of X says about the ways to solve its dual. Work is counted in non-zeros visited.
 *
 * @param newtonWork roughly the work of screening and the interior point method, whatever the conditioning; infinite if
 *     the features are too many
 * @param newtonFirst whether that is no more than a first-order method would need on an easy problem
 * @param longRows whether a block's kernel values are cheaper than products with its rows
 */
record Plan(double newtonWork, boolean newtonFirst, boolean longRows) {
    /** One factorisation in the space of more features would keep a stop waiting. */
    private static final int MOST_FEATURES = 2048;

    private static final double PASSES_OF_EASY_PROBLEM = 300;
    private static final double LONG_ROW = 128;

    // What a solve typically takes: sums over all rows, sums over the undecided ones, and factorisations.
    private static final int WHOLE_SUMS = 3;
    private static final int PARTIAL_SUMS = 20;
    private static final int FACTORIZATIONS = 50;

    static Plan of(Design design) {
        double width = design.width();
        double undecidedShare = Math.min(1, (double) fewEnough(design) / design.size());
        double work = NormalMatrix.work(design) * (WHOLE_SUMS + PARTIAL_SUMS * undecidedShare)
                + FACTORIZATIONS * width * width * width / 6 / NormalMatrix.DENSE_GAIN;
        boolean narrow = width <= Math.min(MOST_FEATURES, design.size());
        return new Plan(
                narrow ? work : Double.POSITIVE_INFINITY,
                narrow && work <= PASSES_OF_EASY_PROBLEM * design.workOfPass(),
                design.values().length > LONG_ROW * design.size());
    }

    /** So many undecided variables are cheaper to hand to the interior point method than to screen further. */
    static int fewEnough(Design design) {
        return 4 * design.width() + 500;
    }

    boolean allowsNewton() {
        return Double.isFinite(newtonWork);
    }
}
