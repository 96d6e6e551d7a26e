package org.hingesvm.internal.io.rows;

import java.nio.charset.StandardCharsets;
import org.hingesvm.internal.io.text.Chunk;
import org.hingesvm.internal.io.text.NumberScanner;

/**
 * Parses a chunk of {@code index:value} lines straight from its bytes. It knows only the ordinary
 * line, which keeps it small for the compiler, and leaves every other to {@link UnusualLine}.
 */
final class RowScanner {
    private static final int UNUSUAL = -1;

    private final NumberScanner numbers = new NumberScanner();
    private final RowBlock block;
    private final boolean labelled;
    private final UnusualLine unusual;

    RowScanner(int width, boolean labelled) {
        this.block = new RowBlock(width);
        this.labelled = labelled;
        unusual = new UnusualLine(block, labelled);
    }

    /** The rows up to the end of the chunk, or up to its first fault. */
    RowBlock scan(Chunk chunk) {
        block.reset(chunk.length());
        int at = 0;
        while (at < chunk.length() && block.fault == null) {
            at = scanLine(chunk, at);
        }
        return block.trimmedCopy();
    }

    private int scanLine(Chunk chunk, int start) {
        byte[] text = chunk.bytes();
        block.makeRoomForRow();
        boolean named = labelled && isLetter(text[start]);
        int leadingEnd = named ? endOfName(text, start) : scanLeading(text, start);
        int end = leadingEnd == UNUSUAL ? UNUSUAL : scanEntries(text, skipQueryId(text, skipBlanks(text, leadingEnd)));
        if (end == UNUSUAL) {
            return scanUnusualLine(chunk, start);
        }
        if (named) {
            block.fault = unusual.addLabel(new String(text, start, leadingEnd - start, StandardCharsets.UTF_8));
            if (block.fault != null) {
                return end;
            }
        } else if (labelled) {
            block.addLabelText(text, start, leadingEnd);
        }
        block.endRow();
        block.lineCount++;
        return chunk.nextLine(chunk.endOfLine(end));
    }

    private int scanUnusualLine(Chunk chunk, int start) {
        int end = chunk.endOfLine(start);
        if (end > start) {
            String line = new String(chunk.bytes(), start, end - start, StandardCharsets.UTF_8);
            block.fault = unusual.add(line);
        }
        if (block.fault == null) {
            block.lineCount++;
        }
        return chunk.nextLine(end);
    }

    private int scanLeading(byte[] text, int start) {
        int at = start;
        for (int column = 0; column < block.width; column++) {
            double value = numbers.scan(text, skipBlanks(text, at));
            at = numbers.end();
            if (!Double.isFinite(value) || !isSeparator(text[at])) {
                return UNUSUAL;
            }
            block.leading[block.rows * block.width + column] = value;
        }
        return at;
    }

    /** Returns where the entries end: at the end of the line, or at a comment. */
    private int scanEntries(byte[] text, int start) {
        int entries = block.entries;
        long previous = -1;
        int at = start;
        while (isDigit(text[at])) {
            long index = 0;
            do {
                index = index * 10 + text[at++] - '0';
            } while (isDigit(text[at]) && index <= Integer.MAX_VALUE);
            if (text[at] != ':' || index <= previous || index > Integer.MAX_VALUE) {
                return UNUSUAL;
            }
            double value = numbers.scan(text, at + 1);
            if (!Double.isFinite(value)) {
                return UNUSUAL;
            }
            block.indices[entries] = (int) index;
            block.values[entries] = value;
            entries += value == 0 ? 0 : 1;
            previous = index;
            at = skipBlanks(text, numbers.end());
        }
        if (!Chunk.isLineEnd(text[at]) && text[at] != '#') {
            return UNUSUAL;
        }
        block.entries = entries;
        return at;
    }

    private static int endOfName(byte[] text, int start) {
        int at = start;
        while (text[at] > ' ' && text[at] != ':') {
            at++;
        }
        return isSeparator(text[at]) ? at : UNUSUAL;
    }

    private static int skipQueryId(byte[] text, int start) {
        if (text[start] != 'q' || text[start + 1] != 'i' || text[start + 2] != 'd' || text[start + 3] != ':') {
            return start;
        }
        int at = start + "qid:".length();
        while (isDigit(text[at])) {
            at++;
        }
        return skipBlanks(text, at);
    }

    private static boolean isLetter(int symbol) {
        return (char) ((symbol | ' ') - 'a') <= 'z' - 'a';
    }

    private static int skipBlanks(byte[] text, int from) {
        int at = from;
        while (text[at] == ' ' || text[at] == '\t') {
            at++;
        }
        return at;
    }

    private static boolean isDigit(int symbol) {
        return (char) (symbol - '0') <= 9;
    }

    private static boolean isSeparator(int symbol) {
        return symbol == ' ' || symbol == '\t' || Chunk.isLineEnd(symbol);
    }
}
