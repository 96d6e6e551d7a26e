package org.hingesvm.internal.tune;

/** The summed weight of the rows of each true class that were predicted as each class. Classes are numbered from 0. */
public final class Confusion {
    private final double[][] cells;

    public Confusion(int classCount) {
        cells = new double[classCount][classCount];
    }

    public void add(int actual, int predicted, double weight) {
        cells[actual][predicted] += weight;
    }

    public int classCount() {
        return cells.length;
    }

    public double cell(int actual, int predicted) {
        return cells[actual][predicted];
    }

    /** The weight of a class's rows. */
    public double support(int actual) {
        double sum = 0;
        for (double cell : cells[actual]) {
            sum += cell;
        }
        return sum;
    }

    private double predictedAs(int predicted) {
        double sum = 0;
        for (double[] row : cells) {
            sum += row[predicted];
        }
        return sum;
    }

    public double accuracy() {
        double right = 0;
        double all = 0;
        for (int each = 0; each < cells.length; each++) {
            right += cells[each][each];
            all += support(each);
        }
        return right / all;
    }

    /** NaN for a class that was never predicted. */
    public double precision(int ofClass) {
        return cells[ofClass][ofClass] / predictedAs(ofClass);
    }

    /** NaN for a class without rows. */
    public double recall(int ofClass) {
        return cells[ofClass][ofClass] / support(ofClass);
    }

    public double f1(int ofClass) {
        return 2 * cells[ofClass][ofClass] / (support(ofClass) + predictedAs(ofClass));
    }
}
