package org.hingesvm.internal.model;

import java.util.Arrays;

/** LIBSVM's numbering of the one-vs-one decision functions, which {@link ModelParts} describes. */
public final class ClassPairs {
    private ClassPairs() {}

    public static int count(int classCount) {
        return classCount * (classCount - 1) / 2;
    }

    /** The decision function of two classes, where {@code first < second}. */
    public static int number(int first, int second, int classCount) {
        return first * (2 * classCount - first - 1) / 2 + second - first - 1;
    }

    /** The list that holds a class's coefficients against another class. */
    public static int list(int own, int other) {
        return other < own ? other : other - 1;
    }

    /** The decision function that a class's coefficients in one list belong to. */
    static int function(int own, int list, int classCount) {
        return list < own ? number(list, own, classCount) : number(own, list + 1, classCount);
    }

    /** Each class's margin against its closest rival, which is positive only for a class that beats all others. */
    public static double[] margins(double[] decisions, int classCount) {
        double[] margins = new double[classCount];
        Arrays.fill(margins, Double.POSITIVE_INFINITY);
        int pair = 0;
        for (int first = 0; first < classCount; first++) {
            for (int second = first + 1; second < classCount; second++, pair++) {
                margins[first] = Math.min(margins[first], decisions[pair]);
                margins[second] = Math.min(margins[second], -decisions[pair]);
            }
        }
        return margins;
    }

    /** The class with the most votes, and the earliest of those that tie. */
    public static int winner(double[] decisions, int classCount) {
        int[] votes = new int[classCount];
        int pair = 0;
        int winner = 0;
        for (int first = 0; first < classCount; first++) {
            for (int second = first + 1; second < classCount; second++) {
                votes[decisions[pair++] > 0 ? first : second]++;
            }
            winner = votes[first] > votes[winner] ? first : winner;
        }
        return winner;
    }
}
