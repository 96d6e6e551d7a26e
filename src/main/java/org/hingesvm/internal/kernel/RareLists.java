package org.hingesvm.internal.kernel;

/**
 * For each rare feature, the rows of a tile that have it. Features share a bucket when there are more of them than
 * the tile has entries, so the size follows the tile and not the vocabulary.
 */
final class RareLists {
    private final int bucketMask;
    private final int[] bucketStarts;
    private final int[] features;
    private final int[] members;
    private final double[] values;

    RareLists(SplitRows rows, int rareFeatureCount) {
        int total = 0;
        for (int row = 0; row < rows.count; row++) {
            total += rows.starts[row + 1] - rows.rareStarts[row];
        }
        int wanted = (int) Math.max(1, Math.min(rareFeatureCount, 2L * total));
        int buckets = Integer.highestOneBit(2 * wanted - 1);
        bucketMask = buckets - 1;
        bucketStarts = new int[buckets + 1];
        features = new int[total];
        members = new int[total];
        values = new double[total];
        for (int row = 0; row < rows.count; row++) {
            countEntries(rows, row);
        }
        for (int bucket = 0; bucket < buckets; bucket++) {
            bucketStarts[bucket + 1] += bucketStarts[bucket];
        }
        // Each bucket's start holds its end so far, and moves down as the bucket fills.
        for (int row = rows.count - 1; row >= 0; row--) {
            insertEntries(rows, row);
        }
    }

    private void countEntries(SplitRows rows, int row) {
        for (int entry = rows.rareStarts[row]; entry < rows.starts[row + 1]; entry++) {
            bucketStarts[rows.keys[entry] & bucketMask]++;
        }
    }

    private void insertEntries(SplitRows rows, int row) {
        for (int entry = rows.rareStarts[row]; entry < rows.starts[row + 1]; entry++) {
            int at = --bucketStarts[rows.keys[entry] & bucketMask];
            features[at] = rows.keys[entry];
            members[at] = row;
            values[at] = rows.values[entry];
        }
    }

    /** Adds the rare features' part of one query's product with each row of the tile. */
    void addDots(SplitRows queries, int query, double[] out, int outAt) {
        for (int entry = queries.rareStarts[query]; entry < queries.starts[query + 1]; entry++) {
            int feature = queries.keys[entry];
            double value = queries.values[entry];
            int end = bucketStarts[(feature & bucketMask) + 1];
            for (int at = bucketStarts[feature & bucketMask]; at < end; at++) {
                if (features[at] == feature) {
                    out[outAt + members[at]] += value * values[at];
                }
            }
        }
    }
}
