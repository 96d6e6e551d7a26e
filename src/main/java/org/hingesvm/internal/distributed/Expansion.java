package org.hingesvm.internal.distributed;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import org.hingesvm.Row;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The driver's record of one problem's point: its start, and the rows whose variables have left it. From a start at zero
 * those are the support vectors. It is the model so far, and all that it takes to rebuild a lost partition.
 */
final class Expansion {
    private final int number;
    private final Problem problem;
    private final boolean isLinear;
    private final Screening.@Nullable Start start;
    private final TreeMap<Integer, Term> terms = new TreeMap<>();
    private final List<Term> moves = new ArrayList<>();

    /**
     * A row with its variables.
     *
     * @param weight the change in its coefficient: since the start, or for a move, since the last round
     * @param initial its coefficient at the start
     */
    record Term(int id, Row features, double[] values, double weight, double initial) {}

    Expansion(int number, Problem problem, boolean isLinear, Screening.@Nullable Start start) {
        this.number = number;
        this.problem = problem;
        this.isLinear = isLinear;
        this.start = start;
    }

    /** Whether the terms are all the support vectors. Otherwise most of them are only on the partitions. */
    boolean isComplete() {
        return start == null;
    }

    /** In order of id. */
    Collection<Term> terms() {
        return terms.values();
    }

    /** Takes the steps of a working set, and returns whether anything moved. */
    boolean move(Chunk chunk, double[] steps) {
        moves.clear();
        for (int member = 0; member < chunk.members.length; member++) {
            double[] before = chunk.before(member);
            double[] after = chunk.after(member, steps);
            if (!Arrays.equals(before, after)) {
                int row = chunk.members[member];
                int id = chunk.rows.ids()[row];
                Term known = terms.get(id);
                Row features = known == null ? chunk.rows.detached(row) : known.features;
                double initial = known == null ? sum(before) : known.initial;
                moves.add(new Term(id, features, after, sum(after) - sum(before), initial));
                if (start == null && after[0] == 0 && after[after.length - 1] == 0) {
                    terms.remove(id);
                } else {
                    terms.put(id, new Term(id, features, after, sum(after) - initial, initial));
                }
            }
        }
        return !moves.isEmpty();
    }

    private static double sum(double[] values) {
        return values.length == 1 ? values[0] : values[0] + values[1];
    }

    /** The change that the last working set made. */
    Update.Change lastMove(Update.Vectors vectors) {
        return change(false, moves, vectors);
    }

    /** The one change that leads here from the start. Under the linear kernel its only term is w. */
    Update.Change fromScratch(Update.Vectors vectors) {
        return change(true, terms.values(), vectors);
    }

    private Update.Change change(boolean fromScratch, Collection<Term> changed, Update.Vectors vectors) {
        boolean byWeights = isLinear && fromScratch;
        return new Update.Change(
                number,
                problem,
                fromScratch,
                start == null ? null : start.point(),
                changed.stream().mapToInt(Term::id).toArray(),
                changed.stream()
                        .flatMapToDouble(term -> Arrays.stream(term.values))
                        .toArray(),
                byWeights
                        ? new int[] {vectors.add(weights())}
                        : changed.stream()
                                .mapToInt(term -> vectors.add(term.id, term.features))
                                .toArray(),
                byWeights
                        ? new double[] {1}
                        : changed.stream().mapToDouble(Term::weight).toArray());
    }

    /** The w of a linear problem, summed from scratch. */
    Row weights() {
        Int2DoubleOpenHashMap sums = new Int2DoubleOpenHashMap();
        for (Term term : terms.values()) {
            for (int entry = 0; entry < term.features.size(); entry++) {
                sums.addTo(term.features.index(entry), term.weight * term.features.value(entry));
            }
        }
        for (int feature = 1; start != null && feature < start.weights().length; feature++) {
            sums.addTo(feature, start.weights()[feature]);
        }
        int[] features = sums.keySet().toIntArray();
        Arrays.sort(features);
        SparseRowsBuilder row = new SparseRowsBuilder();
        for (int feature : features) {
            row.addEntry(feature, sums.get(feature));
        }
        return row.endRow().build().row(0);
    }
}
