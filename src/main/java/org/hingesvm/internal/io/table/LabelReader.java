package org.hingesvm.internal.io.table;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.hingesvm.internal.io.rows.Labels;
import org.hingesvm.internal.io.text.Tokens;

/** Collects a table's labels, which are numbers unless one of them is not. */
final class LabelReader {
    private final int column;
    private final ColumnReader.Context context;
    private final boolean declaredText;
    private final List<String> texts = new ArrayList<>();
    private final DoubleArrayList values = new DoubleArrayList();
    private boolean areText;

    /** Classes that the file declares are text whatever they look like, and only an empty one is missing. */
    LabelReader(int column, boolean declaredText, ColumnReader.Context context) {
        this.column = column;
        this.declaredText = declaredText;
        this.context = context;
        areText = declaredText || Labels.areTextFor(context.hints().model());
    }

    void add(String cell, long line) {
        boolean missing = cell.isEmpty() || (!declaredText && Tokens.isMissing(cell) && !Tokens.isInfinite(cell));
        boolean numeric =
                !declaredText && !Labels.areTextFor(context.hints().model()) && CellNumbers.looksNumeric(cell);
        values.add(numeric ? number(cell, line) : Double.NaN);
        if (!numeric && !missing) {
            checkText(cell, line);
            areText = true;
        }
        texts.add(missing ? "" : Tokens.normalize(cell));
    }

    private double number(String cell, long line) {
        double value = context.numbers().parse(cell);
        if (!Double.isFinite(value)) {
            context.faults().add(column, line, cell, () -> context.numbers().whyNot(cell));
        }
        return value;
    }

    private void checkText(String cell, long line) {
        String fault = declaredText && Tokens.isMissing(cell) ? null : Labels.whyNotText(cell);
        if (fault != null) {
            context.faults().add(column, line, cell, () -> fault);
        }
    }

    /** Above a column of text, a header whose other names are numbers shows only as a class of one row. */
    boolean startsWithLoneClass() {
        if (!areText
                || texts.isEmpty()
                || texts.get(0).isEmpty()
                || context.hints().modelNames().labels().contains(texts.get(0))) {
            return false;
        }
        List<String> rest = texts.subList(1, texts.size());
        return !rest.contains(texts.get(0)) && 2 * new HashSet<>(rest).size() < rest.size();
    }

    /** Notes a fault if the last row, and no other, is named like a sum. */
    void refuseTotal(long lastLine) {
        String last = texts.get(texts.size() - 1);
        if (!declaredText && Words.namesTotal(last) && texts.indexOf(last) == texts.size() - 1) {
            context.faults()
                    .add(column, lastLine, last, () -> "makes the last row look like a sum of the others; remove it");
        }
    }

    Labels labels(String source) {
        return areText
                ? Labels.ofText(texts, context.hints().model(), source)
                : new Labels(values.toDoubleArray(), List.of());
    }
}
