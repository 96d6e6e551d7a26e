package org.hingesvm.internal.distributed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.hingesvm.internal.data.Columns;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.data.SparseRowsBuilder;

/**
 * Each feature's range, weighted mean and deviation over some rows. An absent entry counts as 0.
 *
 * @param weight the rows' total weight
 * @param concentration the sum of their squared weights over the square of that
 * @param features those that some row has
 */
record FeatureMoments(double weight, double concentration, TreeMap<Integer, Feature> features) implements Serializable {
    /**
     * One feature. It keeps a deviation and not a sum of squares, which could overflow.
     *
     * @param density the fraction of the weight that is not 0
     */
    record Feature(double min, double max, double mean, double deviation, double density) implements Serializable {
        static final Feature ABSENT = new Feature(0, 0, 0, 0, 0);

        /** The same over two sets of rows, of which the other has this fraction of the weight. */
        Feature plus(Feature other, double fraction) {
            double rest = 1 - fraction;
            double within = StrictMath.hypot(Math.sqrt(rest) * deviation, Math.sqrt(fraction) * other.deviation);
            double between = 2 * Math.sqrt(rest * fraction) * (other.mean / 2 - mean / 2);
            return new Feature(
                    Math.min(min, other.min),
                    Math.max(max, other.max),
                    rest * mean + fraction * other.mean,
                    StrictMath.hypot(within, between),
                    rest * density + fraction * other.density);
        }
    }

    static FeatureMoments of(Shard shard) {
        SparseRows rows = shard.features();
        double total = shard.stats().weight();
        Columns columns = Columns.of(rows);
        Sums[] sums = new Sums[columns.count()];
        Arrays.setAll(sums, column -> new Sums());
        double concentration = 0;
        for (int row = 0; row < rows.size(); row++) {
            double fraction = shard.weights()[row] / total;
            concentration += fraction * fraction;
            for (int entry = rows.starts()[row]; entry < rows.starts()[row + 1]; entry++) {
                sums[columns.column(rows.indices()[entry])].add(rows.values()[entry], fraction);
            }
        }
        for (int row = 0; row < rows.size(); row++) {
            double fraction = shard.weights()[row] / total;
            for (int entry = rows.starts()[row]; entry < rows.starts()[row + 1]; entry++) {
                sums[columns.column(rows.indices()[entry])].addDeviation(rows.values()[entry], fraction);
            }
        }
        TreeMap<Integer, Feature> features = new TreeMap<>();
        for (int column = 0; column < sums.length; column++) {
            features.put(columns.feature(column), sums[column].feature(rows.size()));
        }
        return new FeatureMoments(total, concentration, features);
    }

    /** Sums over one feature's entries, in two passes. */
    private static final class Sums {
        private double min = Double.POSITIVE_INFINITY;
        private double max = Double.NEGATIVE_INFINITY;
        private double mean;
        private double density;
        private double squares;
        private int count;

        void add(double value, double fraction) {
            min = value < min ? value : min;
            max = value > max ? value : max;
            mean += fraction * value;
            density += fraction;
            count++;
        }

        void addDeviation(double value, double fraction) {
            double scaled = value / magnitude() - mean / magnitude();
            squares += fraction * scaled * scaled;
        }

        private double magnitude() {
            return max > -min ? max : -min;
        }

        Feature feature(int rows) {
            if (count == rows) {
                return new Feature(min, max, mean, magnitude() * Math.sqrt(squares), 1);
            }
            double ofZeros = Math.max(0, 1 - density) * (mean / magnitude()) * (mean / magnitude());
            return new Feature(
                    Math.min(min, 0), Math.max(max, 0), mean, magnitude() * Math.sqrt(squares + ofZeros), density);
        }
    }

    FeatureMoments plus(FeatureMoments other) {
        if (weight == 0 || other.weight == 0) {
            return weight == 0 ? other : this;
        }
        double fraction = other.weight / (weight + other.weight);
        other.features.keySet().forEach(index -> features.putIfAbsent(index, Feature.ABSENT));
        features.replaceAll((index, own) -> own.plus(other.features.getOrDefault(index, Feature.ABSENT), fraction));
        return new FeatureMoments(
                weight + other.weight,
                (1 - fraction) * (1 - fraction) * concentration + fraction * fraction * other.concentration,
                features);
    }

    /** Two rows that span every feature's range. */
    SparseRows extremes() {
        SparseRowsBuilder rows = new SparseRowsBuilder();
        features.forEach((index, feature) -> rows.addEntry(index, feature.min));
        rows.endRow();
        features.forEach((index, feature) -> rows.addEntry(index, feature.max));
        return rows.endRow().build();
    }

    /**
     * Divides each feature by its unbiased standard deviation, as Spark ML does, and leaves out a constant one. A feature
     * is also centred, unless it is mostly 0 and would lose its sparsity.
     */
    Scaling standardization() {
        double correction = concentration < 1 ? 1 / Math.sqrt(1 - concentration) : 1;
        List<Scaling.Range> ranges = new ArrayList<>();
        features.forEach((index, feature) -> {
            double centre = feature.density > 0.5 + 1e-9 ? feature.mean : 0;
            double min = Math.max(-Double.MAX_VALUE, centre - correction * feature.deviation);
            double max = Math.min(Double.MAX_VALUE, centre + correction * feature.deviation);
            if (feature.min < feature.max && min / 2 < max / 2) {
                ranges.add(new Scaling.Range(index, min, max));
            }
        });
        return new Scaling(-1, 1, ranges);
    }
}
