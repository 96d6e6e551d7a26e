package org.hingesvm.internal.model;

import java.util.Arrays;

/** Turns decision values into probabilities, with the constants that LIBSVM's models are read with. */
public final class Probabilities {
    public static final double LEAST_PAIRWISE = 1e-7;
    public static final double LEAST_DENSITY = 0.001;
    public static final double COUPLING_TOLERANCE = 0.005;
    public static final int COUPLING_SWEEPS = 100;

    private Probabilities() {}

    /** Platt's sigmoid, {@code 1 / (1 + exp(z))}, without overflow. */
    public static double sigmoid(double z) {
        double small = StrictMath.exp(-Math.abs(z));
        return (z >= 0 ? small : 1) / (1 + small);
    }

    /** The probabilities of inside and outside, from how many density marks a decision value passes. */
    static double[] ofOneClass(double decision, double[] marks) {
        int passed = 0;
        while (passed < marks.length && decision >= marks[passed]) {
            passed++;
        }
        double inside = Math.max(LEAST_DENSITY, Math.min(1 - LEAST_DENSITY, (double) passed / marks.length));
        return new double[] {inside, 1 - inside};
    }

    static double[] ofClasses(double[] decisions, Calibration calibration, int classCount) {
        double[][] wins = new double[classCount][classCount];
        int pair = 0;
        for (int first = 0; first < classCount; first++) {
            for (int second = first + 1; second < classCount; second++) {
                double chance = sigmoid(decisions[pair] * calibration.probA()[pair]
                        + calibration.probB()[pair]);
                wins[first][second] = Math.max(LEAST_PAIRWISE, Math.min(1 - LEAST_PAIRWISE, chance));
                wins[second][first] = 1 - wins[first][second];
                pair++;
            }
        }
        return classCount == 2 ? new double[] {wins[0][1], wins[1][0]} : couple(wins);
    }

    /**
     * The second method of Wu, Lin and Weng, "Probability estimates for multi-class classification by pairwise
     * coupling" (JMLR 5, 2004): minimise pᵀQp over the simplex by their fixed-point iteration.
     */
    private static double[] couple(double[][] wins) {
        int classCount = wins.length;
        double[][] q = new double[classCount][classCount];
        for (int own = 0; own < classCount; own++) {
            for (int other = 0; other < classCount; other++) {
                if (other != own) {
                    q[own][own] += wins[other][own] * wins[other][own];
                    q[own][other] = -wins[other][own] * wins[own][other];
                }
            }
        }
        double[] p = new double[classCount];
        Arrays.fill(p, 1.0 / classCount);
        double[] qp = new double[classCount];
        for (int own = 0; own < classCount; own++) {
            qp[own] = dot(q[own], p);
        }
        for (int sweep = 0; sweep < Math.max(COUPLING_SWEEPS, classCount) && !isSettled(p, qp); sweep++) {
            for (int own = 0; own < classCount; own++) {
                double change = (dot(p, qp) - qp[own]) / q[own][own];
                p[own] += change;
                for (int other = 0; other < classCount; other++) {
                    qp[other] = (qp[other] + change * q[own][other]) / (1 + change);
                    p[other] /= 1 + change;
                }
            }
        }
        return p;
    }

    private static boolean isSettled(double[] p, double[] qp) {
        double level = dot(p, qp);
        for (double entry : qp) {
            if (Math.abs(entry - level) >= COUPLING_TOLERANCE / p.length) {
                return false;
            }
        }
        return true;
    }

    private static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }
}
