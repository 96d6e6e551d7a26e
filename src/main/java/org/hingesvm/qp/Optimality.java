package org.hingesvm.qp;

/** The KKT conditions at a feasible point {@code x} with gradient {@code g}. */
final class Optimality {
    private Optimality() {}

    /** See {@link Solution#kktGap()}. */
    static double kktGap(FeasibleSet set, double[] x, double[] g) {
        double gap = gapOutsideEqualities(set, x, g);
        for (int group = 0; group < set.equalities(); group++) {
            gap = Math.max(gap, multiplierLimit(set, group, x, g, 1) + multiplierLimit(set, group, x, g, -1));
        }
        return gap;
    }

    /** The largest {@code −sign · g/q} among variables whose term {@code sign · qx} can rise. */
    private static double multiplierLimit(FeasibleSet set, int group, double[] x, double[] g, double sign) {
        int[] index = set.all.index;
        int end = set.all.end(group);
        double largest = Double.NEGATIVE_INFINITY;
        for (int k = set.all.start(group); k < end; k++) {
            int i = index[k];
            double coefficient = sign * set.q[i];
            double pull = -g[i] / coefficient;
            if (pull > largest && (coefficient > 0 ? x[i] < set.upper[i] : x[i] > set.lower[i])) {
                largest = pull;
            }
        }
        return largest;
    }

    private static double gapOutsideEqualities(FeasibleSet set, double[] x, double[] g) {
        double largest = 0;
        for (int k = set.all.start(set.equalities()); k < x.length; k++) {
            int i = set.all.index[k];
            if (Math.abs(g[i]) > largest && (g[i] < 0 ? x[i] < set.upper[i] : x[i] > set.lower[i])) {
                largest = Math.abs(g[i]);
            }
        }
        return largest;
    }

    /** The least-squares multiplier on the free variables; without any, the middle of its range. */
    static double multiplier(FeasibleSet set, int group, double[] x, double[] g) {
        double along = 0;
        double squares = 0;
        for (int k = set.all.start(group); k < set.all.end(group); k++) {
            int i = set.all.index[k];
            if (set.isFree(i, x[i])) {
                along += set.q[i] * g[i];
                squares += set.q[i] * set.q[i];
            }
        }
        if (squares > 0) {
            return along / squares;
        }
        double highest = -multiplierLimit(set, group, x, g, 1);
        double lowest = multiplierLimit(set, group, x, g, -1);
        return Double.isFinite(highest - lowest)
                ? (lowest + highest) / 2
                : Double.isFinite(lowest) ? lowest : Double.isFinite(highest) ? highest : 0;
    }

    /** Returns {@code g − ρq} on the bounds and 0 elsewhere. */
    static double[] boundMultipliers(FeasibleSet set, double[] x, double[] g) {
        double[] multipliers = new double[x.length];
        for (int group = 0; group <= set.equalities(); group++) {
            double rho = group < set.equalities() ? multiplier(set, group, x, g) : 0;
            for (int k = set.all.start(group); k < set.all.end(group); k++) {
                int i = set.all.index[k];
                multipliers[i] = set.isFree(i, x[i]) ? 0 : g[i] - rho * set.q[i];
            }
        }
        return multipliers;
    }
}
