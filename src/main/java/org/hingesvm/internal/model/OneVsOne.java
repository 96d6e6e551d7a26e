package org.hingesvm.internal.model;

import java.util.Arrays;

/** LIBSVM's numbering of the one-vs-one decision functions, which {@link ModelParts} describes. */
public final class OneVsOne {
    private OneVsOne() {}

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
        for (int own = 0; own < classCount; own++) {
            margins[own] = margin(decisions, own, classCount);
        }
        return margins;
    }

    /** One of the {@link #margins}. */
    static double margin(double[] decisions, int own, int classCount) {
        double margin = Double.POSITIVE_INFINITY;
        for (int list = 0; list < classCount - 1; list++) {
            double decision = decisions[function(own, list, classCount)];
            margin = Math.min(margin, list < own ? -decision : decision);
        }
        return margin;
    }

    /** The class with the most votes, and the earliest of those that tie. */
    public static int winner(double[] decisions, int classCount) {
        return winner(decisions, new int[classCount]);
    }

    /** The same, given room for each class's votes. */
    static int winner(double[] decisions, int[] votes) {
        int classCount = votes.length;
        Arrays.fill(votes, 0);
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
