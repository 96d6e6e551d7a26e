package org.hingesvm.internal.train;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.Kernel;
import org.hingesvm.internal.data.ColumnMatching;
import org.hingesvm.internal.data.Encoder;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.EqualRows;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.hingesvm.internal.data.Table;
import org.hingesvm.internal.model.ModelParts;

/** Finds a model's support vectors among the training rows, which it looks at through that model's encoding and scaling. */
final class VectorMatching {
    private VectorMatching() {}

    /**
     * Each support vector's row, or {@link RowFinder#NONE}. Equal vectors get different rows while there are enough.
     *
     * @param classOfVector each vector's class in the set, or −1 if the set lacks it
     */
    static int[] rowsOf(ModelParts model, int[] classOfVector, TrainingSet set) {
        SparseRows seen = seenBy(model, set.data());
        SparseRows vectors =
                model.kernel().type() == Kernel.Type.PRECOMPUTED ? serials(model.vectors()) : model.vectors();
        int[] classOfRow = set.classes().ofRow();
        double[] classes = new double[classOfRow.length];
        Arrays.setAll(classes, row -> classOfRow[row]);
        EqualRows equal = new EqualRows(seen, classes, set.rows());
        RowFinder finder = new RowFinder(seen, classOfRow, equal.distinct());

        Int2ObjectMap<IntArrayList> vectorsByRow = new Int2ObjectLinkedOpenHashMap<>();
        for (int vector = 0; vector < classOfVector.length; vector++) {
            int first = finder.find(vectors.row(vector), classOfVector[vector]);
            if (first != RowFinder.NONE) {
                vectorsByRow.computeIfAbsent(first, row -> new IntArrayList(1)).add(vector);
            }
        }
        int[] rowOfVector = new int[classOfVector.length];
        Arrays.fill(rowOfVector, RowFinder.NONE);
        for (Int2ObjectMap.Entry<IntArrayList> group : vectorsByRow.int2ObjectEntrySet()) {
            IntArrayList rows = new IntArrayList();
            for (int row = group.getIntKey(); row != EqualRows.END; row = equal.nextCopy(row)) {
                rows.add(row);
            }
            if (model.type().isRegression()) {
                pairByTarget(group.getValue(), model.coefficients()[0], rows, set.data(), rowOfVector);
            } else {
                pairInOrder(group.getValue(), rows, rowOfVector);
            }
        }
        return rowOfVector;
    }

    private static void pairInOrder(IntArrayList vectors, IntArrayList rows, int[] rowOfVector) {
        for (int index = 0; index < vectors.size(); index++) {
            rowOfVector[vectors.getInt(index)] = rows.getInt(Math.min(index, rows.size() - 1));
        }
    }

    /** A model holds no targets. But among rows with equal features, the coefficients of an optimum rise with them. */
    private static void pairByTarget(
            IntArrayList vectors, double[] coefficients, IntArrayList rows, Examples data, int[] rowOfVector) {
        for (int sign = -1; sign <= 1; sign += 2) {
            double side = sign;
            IntArrayList ofSide = new IntArrayList(vectors);
            ofSide.removeIf((int vector) -> (coefficients[vector] > 0) != (side > 0));
            ofSide.sort((int one, int other) -> Double.compare(side * coefficients[other], side * coefficients[one]));
            rows.sort((int one, int other) -> Double.compare(side * data.label(other), side * data.label(one)));
            pairInOrder(ofSide, rows, rowOfVector);
        }
    }

    private static SparseRows seenBy(ModelParts model, Examples data) {
        if (model.kernel().type() == Kernel.Type.PRECOMPUTED) {
            return serials(data.rows());
        }
        SparseRows encoded = encodedBy(model.names(), data);
        Scaling scaling = model.scaling();
        return scaling == null ? encoded : scaling.apply(encoded);
    }

    private static SparseRows serials(SparseRows rows) {
        SparseRowsBuilder serials = new SparseRowsBuilder();
        for (int row = 0; row < rows.size(); row++) {
            serials.addEntry(0, rows.row(row).feature(0));
            serials.endRow();
        }
        return serials.build();
    }

    private static SparseRows encodedBy(Names names, Examples data) {
        String source = data.origin().source();
        if (names.encoding() != null) {
            Table table = ColumnMatching.tableFor(names, data);
            return table == null
                    ? data.rows()
                    : ColumnMatching.encoderFor(names, table, source).encode(table.cells());
        }
        Table table = data.table();
        return table == null
                ? ColumnMatching.rowsFor(names.columns(), data)
                : new Encoder(plainNumbers(names, table), table, source).encode(table.cells());
    }

    /** The encoding of a model from before the table had words or gaps. A row with a gap is new, so any filling will do. */
    private static Encoding plainNumbers(Names names, Table table) {
        List<Encoding.Column> columns = new ArrayList<>();
        if (table.hasHeader() && !names.columns().isEmpty()) {
            for (String name : names.columns()) {
                columns.add(Encoding.Column.numeric(name, Encoding.Kind.NUMBER, 0, false));
            }
        } else {
            for (Table.Column column : table.columns()) {
                columns.add(
                        column.kind() == Encoding.Kind.NUMBER
                                ? Encoding.Column.numeric("", Encoding.Kind.NUMBER, 0, false)
                                : Encoding.Column.of("", Encoding.Kind.UNUSED));
            }
        }
        return new Encoding(columns);
    }
}
