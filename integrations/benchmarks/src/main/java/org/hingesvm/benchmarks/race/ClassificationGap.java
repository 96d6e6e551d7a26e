package org.hingesvm.benchmarks.race;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hingesvm.Dataset;
import org.hingesvm.Row;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.OneVsOne;

/** The optimality conditions of C-SVC, for each pair of classes. Equal rows of a class share the first one's variable. */
final class ClassificationGap implements TrueGap.Conditions {
    private final int classCount;
    private final int[] classes;

    /** C times the number of rows that share the variable, or 0 for a row that repeats an earlier one. */
    private final double[] bounds;

    /** Each row's multiplier against each class. */
    private final double[][] alphas;

    private record Key(double label, Row features) {}

    private ClassificationGap(int rows, int classCount) {
        this.classCount = classCount;
        classes = new int[rows];
        bounds = new double[rows];
        alphas = new double[rows][classCount];
    }

    static Optional<TrueGap.Conditions> match(ModelParts parts, Dataset data, double cost, int digits) {
        double[] labels = parts.labels();
        ClassificationGap conditions = new ClassificationGap(data.size(), labels.length);
        Map<Key, Integer> firstRows = new HashMap<>();
        for (int row = 0; row < data.size(); row++) {
            double label = data.label(row);
            int own = IntStream.range(0, labels.length)
                    .filter(each -> labels[each] == label)
                    .findFirst()
                    .orElse(-1);
            if (own < 0) {
                return Optional.empty();
            }
            conditions.classes[row] = own;
            int first = firstRows.merge(new Key(labels[own], TrueGap.rounded(data.row(row), digits)), row, Math::min);
            conditions.bounds[first] += cost;
        }
        int vector = 0;
        for (int own = 0; own < labels.length; own++) {
            for (int end = vector + parts.vectorCounts()[own]; vector < end; vector++) {
                Integer row = firstRows.get(
                        new Key(labels[own], TrueGap.rounded(parts.vectors().row(vector), digits)));
                if (row == null) {
                    return Optional.empty();
                }
                for (int list = 0; list < labels.length - 1; list++) {
                    int other = list < own ? list : list + 1;
                    conditions.alphas[row][other] += (own < other ? 1 : -1) * parts.coefficients()[list][vector];
                }
            }
        }
        return Optional.of(conditions);
    }

    @Override
    public boolean isFeasible() {
        double[][] sums = new double[classCount][classCount];
        for (int row = 0; row < bounds.length; row++) {
            for (int other = 0; other < classCount; other++) {
                double alpha = alphas[row][other];
                if (alpha < -TrueGap.SLACK * bounds[row] || alpha > bounds[row] * (1 + TrueGap.SLACK)) {
                    return false;
                }
                sums[classes[row]][other] += alpha;
            }
        }
        for (int first = 0; first < classCount; first++) {
            for (int second = first + 1; second < classCount; second++) {
                double mass = sums[first][second] + sums[second][first];
                if (Math.abs(sums[first][second] - sums[second][first]) > TrueGap.SLACK * mass) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public IntStream rows() {
        return IntStream.range(0, bounds.length).filter(row -> bounds[row] > 0);
    }

    @Override
    public boolean isFree(int row) {
        return Arrays.stream(alphas[row]).anyMatch(alpha -> alpha > 0 && TrueGap.isBelow(alpha, bounds[row]));
    }

    @Override
    public double gap(int[] rows, double[][] decisions) {
        double worst = 0;
        for (int first = 0; first < classCount; first++) {
            for (int second = first + 1; second < classCount; second++) {
                worst = Math.max(worst, gapOfPair(first, second, rows, decisions));
            }
        }
        return worst;
    }

    private double gapOfPair(int first, int second, int[] rows, double[][] decisions) {
        int function = OneVsOne.number(first, second, classCount);
        double highest = Double.NEGATIVE_INFINITY;
        double lowest = Double.POSITIVE_INFINITY;
        for (int place = 0; place < rows.length; place++) {
            int row = rows[place];
            boolean positive = classes[row] == first;
            if (!positive && classes[row] != second) {
                continue;
            }
            double alpha = alphas[row][positive ? second : first];
            boolean belowBound = TrueGap.isBelow(alpha, bounds[row]);
            double descent = (positive ? 1 : -1) - decisions[place][function];
            highest = canMove(positive, alpha, belowBound) ? Math.max(highest, descent) : highest;
            lowest = canMove(!positive, alpha, belowBound) ? Math.min(lowest, descent) : lowest;
        }
        return highest - lowest;
    }

    private static boolean canMove(boolean outwards, double alpha, boolean belowBound) {
        return outwards ? belowBound : alpha > 0;
    }
}
