package org.hingesvm.internal.io.rows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.FormatException;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.io.text.Chunk;
import org.hingesvm.internal.io.text.Limits;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.io.text.TextOutput;
import org.hingesvm.internal.parallel.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The {@code index:value} lines of a data or model file. Each thread takes the next chunk and parses
 * it, and blocks are accepted in file order, so the first fault is the same on any number of threads.
 */
public final class SparseText {
    private final TextInput input;
    private final int width;
    private final boolean labelled;
    private final List<@Nullable RowBlock> parsed = new ArrayList<>();
    private final List<RowBlock> blocks = new ArrayList<>();
    private long lineCount;
    private long entryCount;
    private int rowCount;
    private boolean stopped;
    private @Nullable IOException failure;

    private SparseText(TextInput input, int width, boolean labelled) {
        this.input = input;
        this.width = width;
        this.labelled = labelled;
        lineCount = input.line();
    }

    /** Reads the rest of the input as rows that may start with a label. */
    public static SparseText readExamples(TextInput input, int threads) throws IOException {
        return new SparseText(input, 1, true).readAll(threads);
    }

    /** Reads the rest of the input as rows that start with this many coefficients. */
    public static SparseText readVectors(TextInput input, int coefficients, int threads) throws IOException {
        return new SparseText(input, coefficients, false).readAll(threads);
    }

    /** Writes a row's entries, each followed by a space as LIBSVM does, and ends the line. */
    public static void writeEntries(SparseRows rows, int row, TextOutput output) throws IOException {
        for (int entry = rows.starts()[row]; entry < rows.starts()[row + 1]; entry++) {
            output.count(rows.indices()[entry])
                    .symbol(':')
                    .number(rows.values()[entry])
                    .symbol(' ');
        }
        output.symbol('\n');
    }

    private SparseText readAll(int threads) throws IOException {
        Thread caller = Thread.currentThread();
        if (input.isNearEnd()) {
            parseRest(caller);
        } else {
            try (Workers workers = new Workers(threads)) {
                workers.forEach(threads, (task, worker) -> parseRest(caller));
            }
        }
        if (failure != null) {
            throw failure;
        }
        return this;
    }

    private void parseRest(Thread caller) {
        Chunk chunk = new Chunk();
        RowScanner scanner = new RowScanner(width, labelled);
        try {
            for (int index = claim(chunk, caller); index >= 0; index = claim(chunk, caller)) {
                accept(index, scanner.scan(chunk));
            }
        } finally {
            stop();
        }
    }

    private synchronized void stop() {
        stopped = true;
    }

    /** Fills the chunk and returns its index in the file, or −1 if there is no more to do. */
    private synchronized int claim(Chunk chunk, Thread caller) {
        try {
            if (!stopped) {
                input.stopIfInterrupted(caller);
                stopped = !input.read(chunk);
            }
        } catch (IOException e) {
            failure = e;
            stopped = true;
        }
        if (stopped) {
            return -1;
        }
        parsed.add(null);
        return parsed.size() - 1;
    }

    /** A fault found here lies before any that {@link #claim} met, and so replaces it. */
    private synchronized void accept(int index, RowBlock arrived) {
        parsed.set(index, arrived);
        while (blocks.size() < parsed.size()) {
            RowBlock block = parsed.set(blocks.size(), null);
            if (block == null) {
                return;
            }
            boolean tooLarge = Math.max(lineCount + block.lineCount, entryCount + block.entries) > Limits.COUNT;
            if (block.fault != null || tooLarge) {
                String reason = block.fault != null ? block.fault : Limits.TOO_MANY;
                failure = new FormatException(input.name(), lineCount + block.lineCount + 1, reason);
                stopped = true;
                return;
            }
            block.linesBefore = (int) lineCount;
            lineCount += block.lineCount;
            entryCount += block.entries;
            rowCount += block.rows;
            blocks.add(block);
        }
    }

    public int size() {
        return rowCount;
    }

    public SparseRows rows() {
        int[] starts = new int[rowCount + 1];
        int[] indices = new int[(int) entryCount];
        double[] values = new double[indices.length];
        int row = 0;
        for (RowBlock block : blocks) {
            System.arraycopy(block.indices, 0, indices, starts[row], block.entries);
            System.arraycopy(block.values, 0, values, starts[row], block.entries);
            copyShifted(block.ends, starts[row], starts, row + 1);
            row += block.rows;
        }
        return new SparseRows(starts, indices, values);
    }

    /** Each row's line in the file. */
    public int[] lines() {
        int[] lines = new int[rowCount];
        int row = 0;
        for (RowBlock block : blocks) {
            copyShifted(block.lines, block.linesBefore, lines, row);
            row += block.rows;
        }
        return lines;
    }

    private static void copyShifted(int[] from, int shift, int[] into, int start) {
        for (int at = 0; at < from.length; at++) {
            into[start + at] = from[at] + shift;
        }
    }

    /** One of the leading numbers of every row. */
    public double[] column(int column) {
        double[] values = new double[rowCount];
        int row = 0;
        for (RowBlock block : blocks) {
            if (width == 1) {
                System.arraycopy(block.leading, 0, values, row, block.rows);
            } else {
                for (int at = 0; at < block.rows; at++) {
                    values[row + at] = block.leading[at * width + column];
                }
            }
            row += block.rows;
        }
        return values;
    }

    public Labels labels(@Nullable Names model) {
        boolean asText = Labels.areTextFor(model);
        for (RowBlock block : blocks) {
            asText |= block.hasTextLabel;
        }
        if (!asText) {
            return new Labels(column(0), List.of());
        }
        List<String> texts = new ArrayList<>(rowCount);
        for (RowBlock block : blocks) {
            new String(block.labelText, StandardCharsets.UTF_8).lines().forEach(text -> texts.add(text.trim()));
        }
        return Labels.ofText(texts, model, input.name());
    }
}
