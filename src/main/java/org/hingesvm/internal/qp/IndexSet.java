package org.hingesvm.internal.qp;

import java.util.function.IntPredicate;

/** Some of a set's variables, such as those of a face. A vector on them is a whole array that is zero elsewhere. */
public final class IndexSet {
    /** The chosen variables in rising order, and after them the others. */
    public final int[] index;

    private final FeasibleSet set;
    /** Where each group starts in the index. */
    private final int[] starts;
    /** The equalities' coefficients, as a vector on these variables. */
    private final double[] q;
    /** Each group's {@code qᵀq}. */
    private final double[] squares;

    /** Chooses none yet. */
    public IndexSet(FeasibleSet set) {
        this.set = set;
        index = new int[set.size()];
        starts = new int[set.equalities() + 2];
        q = new double[set.size()];
        squares = new double[set.equalities() + 1];
    }

    public static IndexSet where(FeasibleSet set, IntPredicate wanted) {
        IndexSet chosen = new IndexSet(set);
        chosen.select(wanted);
        return chosen;
    }

    /** Becomes the wanted variables. */
    public void select(IntPredicate wanted) {
        int count = 0;
        int others = index.length;
        for (int group = 0; group <= set.equalities(); group++) {
            int end = set.end(group);
            for (int i = set.start(group); i < end; i++) {
                boolean chosen = wanted.test(i);
                index[chosen ? count++ : --others] = i;
                q[i] = chosen ? set.q[i] : 0;
            }
            starts[group + 1] = count;
            squares[group] = Vectors.dot(q, q, set.start(group), end);
        }
    }

    public int start(int group) {
        return starts[group];
    }

    public int end(int group) {
        return starts[group + 1];
    }

    public int count() {
        return starts[starts.length - 1];
    }

    /** Makes {@code v} a vector on these variables. */
    public void clearOthers(double[] v) {
        for (int k = count(); k < index.length; k++) {
            v[index[k]] = 0;
        }
    }

    /** The multiple of {@code q} nearest to {@code v} on one group, or 0 when there is none. */
    double componentAlongEquality(int group, double[] v) {
        return squares[group] > 0 ? Vectors.dot(q, v, set.start(group), set.end(group)) / squares[group] : 0;
    }

    /** Projects these entries of {@code v} onto {@code qᵀv = 0}, group by group. */
    public void projectOntoEqualities(double[] v) {
        for (int group = 0; group < set.equalities(); group++) {
            Vectors.addScaled(v, -componentAlongEquality(group, v), q, set.start(group), set.end(group));
        }
    }
}
