package org.hingesvm.internal.qp;

import java.util.Arrays;

/** The KKT conditions at a feasible point {@code x} with gradient {@code g}. */
public final class Optimality {
    private Optimality() {}

    /** The multipliers ρ of one equality that satisfy the KKT conditions. It is empty unless x is stationary. */
    private record Range(double lowest, double highest) {}

    /** See {@link Solution#kktGap()}. */
    public static double kktGap(FeasibleSet set, double[] x, double[] g) {
        return kktGapUpTo(Double.POSITIVE_INFINITY, set, x, g);
    }

    /** The KKT gap if it is within the limit. Otherwise some violation beyond the limit, which a few variables show. */
    static double kktGapUpTo(double limit, FeasibleSet set, double[] x, double[] g) {
        double gap = gapOutsideEqualities(limit, set, x, g);
        for (int group = 0; group < set.equalities() && gap <= limit; group++) {
            Range range = multiplierRange(limit, set, group, x, g);
            if (range.lowest > range.highest) {
                gap = Math.max(gap, (range.lowest - range.highest) * set.scales[group]);
            }
        }
        return gap;
    }

    /** A variable in I_up, whose term {@code qx} can rise, needs {@code ρ ≤ g/q}, and one in I_low {@code ρ ≥ g/q}. */
    private static Range multiplierRange(double gapLimit, FeasibleSet set, int group, double[] x, double[] g) {
        int end = set.end(group);
        double scale = set.scales[group];
        double lowest = Double.NEGATIVE_INFINITY;
        double highest = Double.POSITIVE_INFINITY;
        for (int i = set.start(group); i < end && !((lowest - highest) * scale > gapLimit); i++) {
            double ratio = g[i] / set.q[i];
            if (ratio < highest && x[i] != (set.q[i] > 0 ? set.upper[i] : set.lower[i])) {
                highest = ratio;
            }
            if (ratio > lowest && x[i] != (set.q[i] > 0 ? set.lower[i] : set.upper[i])) {
                lowest = ratio;
            }
        }
        return new Range(lowest, highest);
    }

    private static double gapOutsideEqualities(double limit, FeasibleSet set, double[] x, double[] g) {
        double largest = 0;
        for (int i = set.start(set.equalities()); i < x.length && largest <= limit; i++) {
            if (Math.abs(g[i]) > largest && (g[i] < 0 ? x[i] < set.upper[i] : x[i] > set.lower[i])) {
                largest = Math.abs(g[i]);
            }
        }
        return largest;
    }

    /** Each equality's ρ, then a 0 for the variables in none. */
    public static double[] multipliers(FeasibleSet set, double[] x, double[] g) {
        double[] rho = new double[set.equalities() + 1];
        Arrays.setAll(rho, group -> group < set.equalities() ? multiplier(set, group, x, g) : 0);
        return rho;
    }

    /** The least-squares multiplier on the free variables; without any, the middle of its range. */
    private static double multiplier(FeasibleSet set, int group, double[] x, double[] g) {
        double along = 0;
        double squares = 0;
        for (int i = set.start(group); i < set.end(group); i++) {
            if (set.isFree(i, x[i])) {
                along += set.q[i] * g[i];
                squares += set.q[i] * set.q[i];
            }
        }
        if (squares > 0) {
            return along / squares;
        }
        Range range = multiplierRange(Double.POSITIVE_INFINITY, set, group, x, g);
        double lowest = range.lowest;
        double highest = range.highest;
        return Double.isFinite(highest - lowest)
                ? (lowest + highest) / 2
                : Double.isFinite(lowest) ? lowest : Double.isFinite(highest) ? highest : 0;
    }

    /** Returns {@code g − ρq} on the bounds and 0 elsewhere. */
    public static double[] boundMultipliers(FeasibleSet set, double[] x, double[] g) {
        double[] multipliers = new double[x.length];
        double[] rho = multipliers(set, x, g);
        for (int group = 0; group <= set.equalities(); group++) {
            for (int i = set.start(group); i < set.end(group); i++) {
                multipliers[i] = set.isFree(i, x[i]) ? 0 : g[i] - rho[group] * set.q[i];
            }
        }
        return multipliers;
    }
}
