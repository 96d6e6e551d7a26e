package org.hingesvm.internal.data;

import java.util.Arrays;
import java.util.Objects;
import java.util.StringJoiner;
import org.hingesvm.Row;
import org.jspecify.annotations.Nullable;

/** One row of {@link SparseRows}, without a copy. */
@SuppressWarnings("serial") // SerialRow is written in its place.
public final class RowView implements Row {
    private final int[] indices;
    private final double[] values;
    private final int start;
    private final int end;
    private final int width;
    private final @Nullable Cells cells;

    /**
     * The row of a raw table that some features were encoded from. A model encodes it in its own way.
     *
     * @param encoding the one that gave the features, if it is known
     */
    public record Cells(Table table, int row, @Nullable Encoding encoding) {}

    RowView(int[] indices, double[] values, int start, int end) {
        this(indices, values, start, end, 0, null);
    }

    private RowView(int[] indices, double[] values, int start, int end, int width, @Nullable Cells cells) {
        this.indices = indices;
        this.values = values;
        this.start = start;
        this.end = end;
        this.width = width;
        this.cells = cells;
    }

    public static RowView of(Row row) {
        return (RowView) row;
    }

    /** See {@link Row#dense}. */
    public static RowView dense(double[] given) {
        int count = 0;
        for (double value : given) {
            count += value == 0 ? 0 : 1;
        }
        int[] indices = new int[count];
        double[] values = new double[count];
        int size = 0;
        for (int at = 0; size < count; at++) {
            indices[size] = at + 1;
            values[size] = SparseRowsBuilder.finite(at + 1, given[at]);
            size += given[at] == 0 ? 0 : 1;
        }
        return new RowView(indices, values, 0, count, given.length, null);
    }

    /** See {@link Row#sparse}. Entries that need no sorting or dropping are only copied. */
    public static RowView sparse(int[] indices, double[] values) {
        boolean ready = indices.length == values.length;
        for (int entry = 0; ready && entry < indices.length; entry++) {
            int previous = entry == 0 ? -1 : indices[entry - 1];
            ready = indices[entry] > previous && values[entry] != 0 && Double.isFinite(values[entry]);
        }
        return ready
                ? new RowView(indices.clone(), values.clone(), 0, indices.length)
                : of(new SparseRowsBuilder().addChecked(indices, values).build().row(0));
    }

    /** The same features, known to come from this many dense values. */
    public RowView withWidth(int denseWidth) {
        return new RowView(indices, values, start, end, denseWidth, cells);
    }

    /** The same features, known to come from these cells. */
    public RowView from(Cells source) {
        return new RowView(indices, values, start, end, width, source);
    }

    public @Nullable Cells cells() {
        return cells;
    }

    /** The number of values of a dense row, zeros included, or 0 for a sparse row. */
    public int width() {
        return width;
    }

    @Override
    public int size() {
        return end - start;
    }

    @Override
    public int index(int entry) {
        return indices[start + Objects.checkIndex(entry, size())];
    }

    @Override
    public double value(int entry) {
        return values[start + Objects.checkIndex(entry, size())];
    }

    @Override
    public double feature(int index) {
        // A row without gaps, such as one of a precomputed kernel, needs no search.
        long guess = start < end ? (long) start + index - indices[start] : -1;
        if (guess >= start && guess < end && indices[(int) guess] == index) {
            return values[(int) guess];
        }
        int found = Arrays.binarySearch(indices, start, end, index);
        return found < 0 ? 0 : values[found];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RowView row
                && Arrays.equals(indices, start, end, row.indices, row.start, row.end)
                && Arrays.equals(values, start, end, row.values, row.start, row.end);
    }

    @Override
    public int hashCode() {
        return hash(indices, values, start, end);
    }

    static int hash(int[] indices, double[] values, int start, int end) {
        long hash = 0;
        for (int entry = start; entry < end; entry++) {
            hash = (hash + indices[entry] + Double.doubleToRawLongBits(values[entry])) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        return (int) hash;
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(" ");
        for (int entry = start; entry < end; entry++) {
            text.add(indices[entry] + ":" + Names.numberText(values[entry]));
        }
        return text.toString();
    }

    private Object writeReplace() {
        return SerialRow.of(this);
    }
}
