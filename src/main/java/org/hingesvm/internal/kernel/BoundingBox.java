package org.hingesvm.internal.kernel;

import java.util.Arrays;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Columns;
import org.hingesvm.internal.data.SparseRows;

/** The smallest box around some rows, where an absent entry is a 0. */
final class BoundingBox {
    /** Covers the rounding in a difference from the centre. */
    private static final double WIDENING = 1 + 1e-12;

    final double[] centre;

    /** Half the length of each side. */
    final double[] radius;

    /** The columns whose range does not hold 0. */
    private final int[] offZero;

    /** A row as the columns that it has, and as a value for every column. */
    static final class Point {
        private final int[] columns;
        private final double[] values;
        private int count;

        /** The origin, with room for a row that has this many of the columns. */
        Point(int room, Columns all) {
            columns = new int[room];
            values = new double[all.count()];
        }

        static Point of(Row row, Columns all) {
            Point point = new Point(row.size(), all);
            point.moveTo(row, all);
            return point;
        }

        /** Features that the targets lack are left out. That can only make a distance shorter. */
        void moveTo(Row row, Columns all) {
            while (count > 0) {
                values[columns[--count]] = 0;
            }
            for (int entry = 0; entry < row.size(); entry++) {
                int column = all.column(row.index(entry));
                if (column != Columns.ABSENT && row.value(entry) != 0) {
                    columns[count++] = column;
                    values[column] = row.value(entry);
                }
            }
        }
    }

    /** The box of the rows {@code chosen[from]} up to {@code chosen[to]}. */
    BoundingBox(SparseRows rows, int[] chosen, int from, int to, Columns columns) {
        double[] least = new double[columns.count()];
        double[] greatest = new double[least.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
        int[] counts = new int[least.length];
        for (int index = from; index < to; index++) {
            for (int entry = rows.starts()[chosen[index]]; entry < rows.starts()[chosen[index] + 1]; entry++) {
                int column = columns.column(rows.indices()[entry]);
                counts[column]++;
                double value = rows.values()[entry];
                least[column] = value < least[column] ? value : least[column];
                greatest[column] = value > greatest[column] ? value : greatest[column];
            }
        }
        centre = new double[least.length];
        radius = new double[least.length];
        int[] found = new int[least.length];
        int count = 0;
        for (int column = 0; column < least.length; column++) {
            boolean hasZero = counts[column] < to - from;
            double low = hasZero ? Math.min(0, least[column]) : least[column];
            double high = hasZero ? Math.max(0, greatest[column]) : greatest[column];
            centre[column] = low / 2 + high / 2;
            radius[column] = WIDENING * Math.max(high - centre[column], centre[column] - low);
            found[count] = column;
            count += low > 0 || high < 0 ? 1 : 0;
        }
        offZero = Arrays.copyOf(found, count);
    }

    /** Those of the chosen points that are within a squared distance of the box, in their order. */
    int[] within(double squaredDistance, Point[] points, int[] chosen) {
        int[] near = new int[chosen.length];
        int count = 0;
        for (int point : chosen) {
            near[count] = point;
            count += isBeyond(squaredDistance, points[point]) ? 0 : 1;
        }
        return Arrays.copyOf(near, count);
    }

    boolean isBeyond(double squaredDistance, Point point) {
        return squaredDistanceTo(point) > squaredDistance;
    }

    /** Without branches: x + |x| is twice the positive part of x. */
    private double squaredDistanceTo(Point point) {
        double[] values = point.values;
        double sum = 0;
        for (int entry = 0; entry < point.count; entry++) {
            int column = point.columns[entry];
            double gap = Math.abs(values[column] - centre[column]) - radius[column];
            gap += Math.abs(gap);
            sum += gap * gap;
        }
        for (int column : offZero) {
            if (values[column] == 0) {
                double gap = Math.abs(centre[column]) - radius[column];
                gap += Math.abs(gap);
                sum += gap * gap;
            }
        }
        return sum / 4;
    }
}
