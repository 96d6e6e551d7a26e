package org.hingesvm.internal.model;

import java.util.function.Supplier;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Columns;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.data.SparseRowsBuilder;

/** Linear decision functions as weight vectors, so that a row costs only its non-zeros. */
public final class LinearWeights implements RowFunctions {
    /** With many classes and features the weights outgrow the support vectors, which then serve instead. */
    private static final long MOST_WEIGHTS = 1 << 25;

    private final Columns columns;
    private final int functionCount;

    /** Column by column, the weight in each function. */
    private final double[] weights;

    /** Sums the weights of the functions from {@code first} up to {@code end}. */
    private LinearWeights(ModelParts parts, Columns columns, int first, int end) {
        this.columns = columns;
        functionCount = end - first;
        weights = new double[columns.count() * functionCount];
        int classCount = parts.labels().length;
        int own = 0;
        int ownEnd = classCount > 2 ? parts.vectorCounts()[0] : parts.vectors().size();
        for (int vector = 0; vector < parts.vectors().size(); vector++) {
            while (vector == ownEnd) {
                ownEnd += parts.vectorCounts()[++own];
            }
            for (int list = 0; list < parts.coefficients().length; list++) {
                int function = classCount > 2 ? OneVsOne.function(own, list, classCount) : 0;
                if (function >= first && function < end && parts.coefficients()[list][vector] != 0) {
                    add(parts.vectors(), vector, parts.coefficients()[list][vector], function - first);
                }
            }
        }
    }

    /** The weights of every function, or the given alternative if they would take too much memory. */
    static RowFunctions orElse(ModelParts parts, Supplier<RowFunctions> alternative) {
        Columns columns = Columns.of(parts.vectors());
        int functions = parts.rho().length;
        boolean fits = (long) columns.count() * functions
                <= Math.max(MOST_WEIGHTS, parts.vectors().nonZeros());
        return fits ? new LinearWeights(parts, columns, 0, functions) : alternative.get();
    }

    /** The weights of one function, on the features as the kernel sees them. */
    public static Row of(ModelParts parts, int function) {
        Columns columns = Columns.of(parts.vectors());
        double[] weights = new LinearWeights(parts, columns, function, function + 1).weights;
        SparseRowsBuilder row = new SparseRowsBuilder();
        for (int column = 0; column < weights.length; column++) {
            row.addEntry(columns.feature(column), weights[column]);
        }
        return row.endRow().build().row(0);
    }

    private void add(SparseRows vectors, int vector, double coefficient, int function) {
        for (int entry = vectors.starts()[vector]; entry < vectors.starts()[vector + 1]; entry++) {
            int column = columns.column(vectors.indices()[entry]);
            weights[column * functionCount + function] += coefficient * vectors.values()[entry];
        }
    }

    @Override
    public Session open(int batchSize) {
        return rows -> {
            double[][] sums = new double[rows.length][functionCount];
            for (int row = 0; row < rows.length; row++) {
                addProducts(rows[row], sums[row]);
            }
            return sums;
        };
    }

    @Override
    public RowSession openForRows() {
        return this::addProducts;
    }

    private void addProducts(Row row, double[] sums) {
        for (int entry = 0; entry < row.size(); entry++) {
            int column = columns.column(row.index(entry));
            for (int function = 0; column != Columns.ABSENT && function < functionCount; function++) {
                sums[function] += weights[column * functionCount + function] * row.value(entry);
            }
        }
    }
}
