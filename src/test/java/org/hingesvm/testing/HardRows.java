package org.hingesvm.testing;

import java.util.Random;
import org.hingesvm.Dataset;
import org.hingesvm.Row;

/** Data that makes single precision and skipped tiles go wrong if anything can. Labels are ±1, with some noise. */
public enum HardRows {
    PLAIN,

    /** Triples of rows that differ from the sixth digit on, often with different labels. */
    NEARLY_EQUAL,

    /** A timestamp, whose differences single precision cannot see, and a feature far from its median. */
    UNSCALED,

    /** A few rows far from all others. */
    OUTLIERS,

    /** Twelve clusters far apart, marked by indicators. */
    CLUSTERS,

    /** Two hundred features, a third of them set. */
    WIDE,

    /** As many features, nearly all of them set. */
    DENSE;

    public Dataset make(int rows, long seed) {
        Random random = new Random(seed);
        Dataset.Builder builder = Dataset.builder();
        double[] last = new double[0];
        for (int row = 0; row < rows; row++) {
            double[] values = this == NEARLY_EQUAL && row % 3 > 0 ? nudged(last, random) : fresh(row, random);
            double score = Math.sin(3 * values[0]) + values[1] + random.nextGaussian() / 8;
            builder.add(score > 0 ? 1 : -1, Row.dense(values));
            last = values;
        }
        return builder.build();
    }

    private static double[] nudged(double[] values, Random random) {
        double[] near = values.clone();
        near[random.nextInt(near.length)] += 1e-6 * random.nextGaussian();
        return near;
    }

    private double[] fresh(int row, Random random) {
        double[] values = new double[this == WIDE || this == DENSE ? 200 : this == CLUSTERS ? 15 : 4];
        for (int feature = 0; feature < 3; feature++) {
            values[feature] = random.nextGaussian() / 2;
        }
        switch (this) {
            case UNSCALED -> {
                values[2] += random.nextBoolean() ? 30 : 0;
                values[3] = 1.7e9 + random.nextDouble();
            }
            case OUTLIERS -> values[3] = row % 50 == 0 ? 40 + random.nextGaussian() : 0;
            case CLUSTERS -> values[3 + random.nextInt(12)] = 5;
            case WIDE -> {
                for (int feature = 3; feature < values.length; feature++) {
                    values[feature] = random.nextInt(3) == 0 ? random.nextDouble() / 10 : 0;
                }
            }
            case DENSE -> {
                for (int feature = 3; feature < values.length; feature++) {
                    values[feature] = random.nextInt(20) == 0 ? 0 : random.nextDouble() / 10;
                }
            }
            default -> values[3] = random.nextDouble();
        }
        return values;
    }
}
