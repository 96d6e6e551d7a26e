package org.hingesvm;

import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.internal.tune.Grid;
import org.hingesvm.internal.tune.GridSearch;

/**
 * Searches a grid of settings by cross-validation, then trains the best on all the data.
 *
 * <pre>{@code
 * Model model = Tuner.of(Svm.classifier().scale(true)).tune(data).training().model();
 * }</pre>
 *
 * <p>Immutable and safe to share between threads: each setter returns a new search. An axis that the machine or its
 * kernel does not have is ignored. The machine's threads, seed, time limit and progress listener apply to the whole
 * call, and the search leaves a fifth of a time limit to the final training.
 */
public sealed interface Tuner permits Grid {
    /** Which points of the grid are scored. A later release may add constants. */
    enum Search {
        /** All of them. */
        GRID,
        /** A few: from a start that suits the data, the neighbours of the best point so far, until none is better. */
        CLIMB
    }

    /**
     * Returns a search with five folds and the default axes.
     *
     * @param svm every setting that is not searched
     * @throws IllegalArgumentException if it is a one-class machine
     */
    static Tuner of(Svm svm) {
        return Grid.defaults(Settings.of(svm));
    }

    /**
     * Returns the search of {@code hinge auto}. It climbs on a sample of 5,000 rows, and scores a regression by R². Its
     * default axes lie around values that suit the data. The default values of C and the tolerance of a regression are in
     * units of the targets' standard deviation, so that the result does not depend on their unit.
     *
     * <pre>{@code
     * Model model = Tuner.auto(Svm.forData(data)).tune(data).training().model();
     * }</pre>
     *
     * @param svm every setting that is not searched, as from {@link Svm#forData}
     * @throws IllegalArgumentException if it is a one-class machine
     */
    static Tuner auto(Svm svm) {
        return Grid.auto(Settings.of(svm));
    }

    /**
     * Runs the search. Of settings that score alike, the one with the least cost wins, then the least gamma.
     *
     * @param data the rows, with labels
     * @throws IllegalArgumentException if the data does not suit the settings, with the reason
     */
    default Tuning tune(Dataset data) {
        return GridSearch.run((Grid) this, Examples.of(data));
    }

    /**
     * Sets the values of C. The default is {@code svm-grid}'s: 2<sup>−5</sup>, 2<sup>−3</sup>, …, 2<sup>15</sup>.
     *
     * @param costs one or more positive values
     */
    Tuner costs(double... costs);

    /**
     * Sets the values of gamma. The default is {@code svm-grid}'s: 2<sup>−15</sup>, 2<sup>−13</sup>, …, 2<sup>3</sup>.
     *
     * @param gammas one or more positive values
     */
    Tuner gammas(double... gammas);

    /**
     * Sets the values of ε. The default is 0.01, 0.1 and 0.3 times the weighted standard deviation of the targets.
     *
     * @param epsilons one or more values, 0 or more each
     */
    Tuner epsilons(double... epsilons);

    /**
     * Sets the values of ν. The default is 0.05, 0.1, 0.2, 0.35, 0.5 and 0.7, or 0.2, 0.5 and 0.8 for regression.
     * Infeasible values are left out.
     *
     * @param nus one or more values above 0, and at most 1
     */
    Tuner nus(double... nus);

    /**
     * Sets the number of folds. The default is 5.
     *
     * @param folds 2 or more
     */
    Tuner folds(int folds);

    /**
     * Sets what to optimise. The default is accuracy, or the mean squared error for regression.
     *
     * @param metric one that suits the type of machine
     */
    Tuner metric(Metric metric);

    /**
     * Sets which points to score. The default is the whole grid.
     *
     * @param search the method
     */
    Tuner search(Search search);

    /**
     * Searches on a stratified sample if the data has more rows than this. The final model is still trained on all, and
     * has half of a time limit. By default the search uses every row.
     *
     * @param rows 20 or more; rare classes can add a few
     */
    Tuner sample(int rows);
}
