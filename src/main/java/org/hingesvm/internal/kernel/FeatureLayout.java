package org.hingesvm.internal.kernel;

import org.hingesvm.internal.data.Columns;
import org.hingesvm.internal.data.SparseRows;

/**
 * Splits the targets' features by how often they occur. Frequent ones are stored densely, in panels, where a vector
 * meets many rows at once. Rare ones are stored as lists of the rows that have them, where work follows the matches.
 * Dense data has only the first kind, text nearly only the second, and one layout serves both.
 */
final class FeatureLayout {
    /** A vector lane is about this many times cheaper than a list entry. It also bounds a panel's waste. */
    private static final int LIST_ENTRY_COST = 12;

    private final Columns columns;
    private final int[] slots;

    /** Saves a look-up for every entry, unless the indices are far apart. */
    private final int[] slotOfLowFeature;

    private final int frequentCount;
    private final double frequentPerRow;
    private final double rarePerRow;
    private final double rareMatchesPerPair;

    /** The slot of a feature that no target has. */
    static final int UNSEEN = Integer.MIN_VALUE;

    FeatureLayout(SparseRows targets, Columns columns, boolean allFrequent) {
        this.columns = columns;
        int[] counts = new int[columns.count()];
        for (int index : targets.indices()) {
            counts[columns.column(index)]++;
        }
        slots = new int[counts.length];
        int frequent = 0;
        int rare = 0;
        double frequentSum = 0;
        double rareSum = 0;
        double matches = 0;
        for (int column = 0; column < counts.length; column++) {
            double fraction = (double) counts[column] / targets.size();
            if (allFrequent || fraction * LIST_ENTRY_COST >= 1) {
                slots[column] = frequent++;
                frequentSum += fraction;
            } else {
                slots[column] = ~rare++;
                rareSum += fraction;
                matches += fraction * fraction;
            }
        }
        slotOfLowFeature = new int[2 * counts.length];
        for (int feature = 0; feature < slotOfLowFeature.length; feature++) {
            slotOfLowFeature[feature] = lookUp(feature);
        }
        frequentCount = frequent;
        frequentPerRow = frequentSum;
        rarePerRow = rareSum;
        rareMatchesPerPair = matches;
    }

    /** A frequent feature's number, the complement of a rare feature's number, or {@link #UNSEEN}. */
    int slot(int feature) {
        return feature < slotOfLowFeature.length ? slotOfLowFeature[feature] : lookUp(feature);
    }

    private int lookUp(int feature) {
        int column = columns.column(feature);
        return column == Columns.ABSENT ? UNSEEN : slots[column];
    }

    int frequentCount() {
        return frequentCount;
    }

    int rareCount() {
        return slots.length - frequentCount;
    }

    double frequentPerRow() {
        return frequentPerRow;
    }

    double rarePerRow() {
        return rarePerRow;
    }

    /** The work for one dot product, in vectorised multiply-adds. */
    double dotCost() {
        return frequentPerRow + LIST_ENTRY_COST * rareMatchesPerPair + rarePerRow / 2;
    }
}
