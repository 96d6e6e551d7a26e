package org.hingesvm.internal.io.rows;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one chunk, with entries and lines counted from the chunk's start. Each row has {@code
 * width} leading numbers: a label, or a support vector's coefficients.
 */
final class RowBlock {
    final int width;
    int rows;
    int entries;
    int lineCount;
    int linesBefore;
    int labelBytes;
    int[] ends = new int[0];
    int[] lines = new int[0];
    double[] leading = new double[0];
    int[] indices = new int[0];
    double[] values = new double[0];

    /** Each row's label as written and a line feed, kept in case some label turns out to be text. */
    byte[] labelText = new byte[0];

    boolean hasTextLabel;

    /** What is wrong with the line after the last one counted. */
    @Nullable
    String fault;

    RowBlock(int width) {
        this.width = width;
    }

    /** Empties the block, and makes room for as many entries as this much text can hold. */
    void reset(int textBytes) {
        rows = 0;
        entries = 0;
        lineCount = 0;
        labelBytes = 0;
        hasTextLabel = false;
        fault = null;
        int most = textBytes / "1:1 ".length() + 1;
        if (indices.length < most) {
            indices = new int[most + 1024];
            values = new double[indices.length];
        }
    }

    void makeRoomForRow() {
        if (rows == ends.length) {
            ends = Arrays.copyOf(ends, 2 * rows + 16);
            lines = Arrays.copyOf(lines, ends.length);
            leading = Arrays.copyOf(leading, ends.length * width);
        }
    }

    void addLabelText(byte[] text, int from, int to) {
        int needed = labelBytes + to - from + 1;
        if (needed > labelText.length) {
            labelText = Arrays.copyOf(labelText, 2 * needed);
        }
        System.arraycopy(text, from, labelText, labelBytes, to - from);
        labelText[needed - 1] = '\n';
        labelBytes = needed;
    }

    void endRow() {
        ends[rows] = entries;
        lines[rows++] = lineCount + 1;
    }

    RowBlock trimmedCopy() {
        RowBlock copy = new RowBlock(width);
        copy.rows = rows;
        copy.entries = entries;
        copy.lineCount = lineCount;
        copy.ends = Arrays.copyOf(ends, rows);
        copy.lines = Arrays.copyOf(lines, rows);
        copy.leading = Arrays.copyOf(leading, rows * width);
        copy.indices = Arrays.copyOf(indices, entries);
        copy.values = Arrays.copyOf(values, entries);
        copy.labelText = Arrays.copyOf(labelText, labelBytes);
        copy.hasTextLabel = hasTextLabel;
        copy.fault = fault;
        return copy;
    }
}
