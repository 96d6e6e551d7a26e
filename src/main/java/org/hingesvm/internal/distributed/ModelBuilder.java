package org.hingesvm.internal.distributed;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hingesvm.Row;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.model.Calibration;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.train.Classes;
import org.hingesvm.internal.train.Fit;
import org.hingesvm.internal.train.ModelAssembly;

/** Gathers the support vectors of each decision function in turn, as the only rows that the engine needs for a model. */
final class ModelBuilder {
    /** Linear functions with more bytes of support vectors keep only their w, which predicts the same. */
    private static final long MOST_GATHERED_BYTES = 16L << 20;

    private final Partitions partitions;
    private final Layout layout;
    private final double[] classes;
    private final Update.Vectors vectors = new Update.Vectors();
    private final IntArrayList classOfVector = new IntArrayList();
    private final List<Fit> fits = new ArrayList<>();
    private double gatheredBytes;

    /** A partition's support vectors, and each problem's coefficients for those with the given ids. */
    private record Support(Rows rows, int[][] ids, double[][] coefficients) implements Serializable {
        static Support of(List<Update.Change> changes, Partitions.Partition partition, int firstId) {
            BitSet named = new BitSet();
            int[][] ids = new int[changes.size()][];
            double[][] coefficients = new double[changes.size()][];
            for (int problem = 0; problem < ids.length; problem++) {
                int[] members = changes.get(problem).problem().members(partition);
                DualProblem part = changes.get(problem).part(partition.shard(), firstId, members);
                double[] ofMembers = part.coefficients(part.start());
                int[] support = Gather.nonZeroIndices(ofMembers);
                Arrays.stream(support).forEach(member -> named.set(members[member]));
                ids[problem] = Arrays.stream(support)
                        .map(member -> firstId + members[member])
                        .toArray();
                coefficients[problem] = Gather.doubles(ofMembers, support);
            }
            return new Support(
                    Rows.of(partition.shard(), firstId, named.stream().toArray()), ids, coefficients);
        }
    }

    /** The classes are in model order, and a regression has none. */
    ModelBuilder(Partitions partitions, Layout layout, double[] classes) {
        this.partitions = partitions;
        this.layout = layout;
        this.classes = classes;
    }

    /** Adds the next decision functions. */
    void add(List<Solve> solves, List<Calibration> calibrations) {
        List<Solve> screened = solves.stream()
                .filter(solve ->
                        !solve.expansion.isComplete() && solve.outcome().gapCoversAllRows())
                .toList();
        double rowBytes = (double) partitions.stats().stream()
                        .mapToLong(Shard.Stats::bytes)
                        .sum()
                / layout.rows();
        gatheredBytes +=
                rowBytes * screened.stream().mapToLong(Solve::supportVectors).sum();
        long mostBytes = Math.min(MOST_GATHERED_BYTES, partitions.resultLimit() / 2);
        List<Solve> gathered = gatheredBytes <= mostBytes ? screened : List.of();
        List<Support> supports = gathered.isEmpty() ? List.of() : gather(gathered);
        for (int index = 0; index < solves.size(); index++) {
            Solve solve = solves.get(index);
            Terms function = new Terms(solve.problem);
            if (solve.expansion.isComplete()) {
                solve.expansion
                        .terms()
                        .forEach(term -> function.add(vectors.add(term.id(), term.features()), term.weight()));
            } else if (gathered.contains(solve)) {
                supports.forEach(support -> function.addAll(support, gathered.indexOf(solve)));
            } else {
                function.add(vectors.add(solve.expansion.weights()), 1);
            }
            // Only the rows, their coefficients, the offset and the calibration reach the model.
            fits.add(new Fit(
                    function.rows.toIntArray(),
                    function.coefficients.toDoubleArray(),
                    0,
                    solve.outcome(),
                    1,
                    true,
                    calibrations.get(index),
                    Fit.Effort.NONE));
        }
    }

    /** One decision function's terms. A positive coefficient is its first class's; a regression has only class 0. */
    private final class Terms {
        private final IntArrayList rows = new IntArrayList();
        private final DoubleArrayList coefficients = new DoubleArrayList();
        private final int first;
        private final int second;

        Terms(Problem problem) {
            Classes known = new Classes(classes, new int[0]);
            first = Math.max(0, known.indexOf(problem.positiveClass()));
            second = Math.max(0, known.indexOf(problem.negativeClass()));
        }

        void add(int vector, double coefficient) {
            if (vector == classOfVector.size()) {
                classOfVector.add(coefficient > 0 ? first : second);
            }
            if (coefficient != 0) {
                rows.add(vector);
                coefficients.add(coefficient);
            }
        }

        void addAll(Support support, int problem) {
            int[] ids = support.ids[problem];
            for (int term = 0; term < ids.length; term++) {
                Row features = support.rows.features().row(Arrays.binarySearch(support.rows.ids(), ids[term]));
                add(vectors.add(ids[term], features), support.coefficients[problem][term]);
            }
        }
    }

    private List<Support> gather(List<Solve> solves) {
        Layout known = layout; // A task must not capture this object.
        List<Update.Change> changes = Chunking.update(solves, true).changes();
        return partitions.collect(partition -> Support.of(changes, partition, known.firstId(partition)));
    }

    ModelParts build(SvmType type) {
        Classes ofVectors = new Classes(classes.length == 0 ? new double[1] : classes, classOfVector.toIntArray());
        return new ModelAssembly(ofVectors, Names.NONE, fits.toArray(Fit[]::new))
                .parts(type, layout.kernel(), vectors.build(), null);
    }
}
