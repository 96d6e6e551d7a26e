package org.hingesvm.qp;

import java.util.function.IntPredicate;

/**
 * Some variables, listed group by group. Group {@code k} holds those of equality {@code k}, and one
 * last group holds those of no equality.
 */
final class Variables {
    final int[] index;
    private final int[] starts;

    Variables(int capacity, int equalities) {
        index = new int[capacity];
        starts = new int[equalities + 2];
    }

    /** Lists every variable, given the group of each. */
    static Variables byGroup(int[] groupOf, int equalities) {
        Variables all = new Variables(groupOf.length, equalities);
        for (int group : groupOf) {
            all.starts[group + 1]++;
        }
        for (int group = 0; group <= equalities; group++) {
            all.starts[group + 1] += all.starts[group];
        }
        int[] next = all.starts.clone();
        for (int i = 0; i < groupOf.length; i++) {
            all.index[next[groupOf[i]]++] = i;
        }
        return all;
    }

    int start(int group) {
        return starts[group];
    }

    int end(int group) {
        return starts[group + 1];
    }

    int count() {
        return starts[starts.length - 1];
    }

    /** Becomes the variables that lie strictly between their bounds at {@code x}. */
    void selectFree(FeasibleSet set, double[] x) {
        select(set, i -> set.isFree(i, x[i]));
    }

    void select(FeasibleSet set, IntPredicate wanted) {
        int count = 0;
        for (int group = 0; group <= set.equalities(); group++) {
            for (int k = set.all.start(group); k < set.all.end(group); k++) {
                int i = set.all.index[k];
                if (wanted.test(i)) {
                    index[count++] = i;
                }
            }
            starts[group + 1] = count;
        }
    }

    double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < count(); k++) {
            sum += a[index[k]] * b[index[k]];
        }
        return sum;
    }

    void addScaled(double[] target, double factor, double[] values) {
        for (int k = 0; k < count(); k++) {
            target[index[k]] += factor * values[index[k]];
        }
    }

    /** Sets {@code target} to {@code factor · target + values}. */
    void blend(double[] target, double factor, double[] values) {
        for (int k = 0; k < count(); k++) {
            target[index[k]] = factor * target[index[k]] + values[index[k]];
        }
    }

    /** The multiple of {@code q} nearest to {@code v} on one group, or 0 when there is none. */
    double componentAlong(double[] q, int group, double[] v) {
        double along = 0;
        double squares = 0;
        for (int k = start(group); k < end(group); k++) {
            int i = index[k];
            along += q[i] * v[i];
            squares += q[i] * q[i];
        }
        return squares > 0 ? along / squares : 0;
    }

    /** Projects these entries of {@code v} onto {@code qᵀv = 0}, group by group. */
    void removeComponentsAlong(double[] q, double[] v) {
        for (int group = 0; group < starts.length - 2; group++) {
            double component = componentAlong(q, group, v);
            for (int k = start(group); k < end(group); k++) {
                v[index[k]] -= component * q[index[k]];
            }
        }
    }
}
