package org.hingesvm.internal.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Spellings;

/** The categories and classes of a model with an encoding, which show that a row is data. Look-alikes count too. */
final class KnownWords {
    private final Set<String> categories = new HashSet<>();
    private final Set<String> classes = new HashSet<>();

    KnownWords(Names model) {
        Encoding encoding = model.encoding();
        if (encoding != null) {
            for (Encoding.Column column : encoding.columns()) {
                addAll(column.categories(), categories);
                addAll(column.rare(), categories);
            }
            addAll(model.labels(), classes);
        }
    }

    private static void addAll(List<String> words, Set<String> known) {
        for (String word : words) {
            if (!word.equals(Encoding.MISSING)) {
                known.add(Spellings.simplified(word));
            }
        }
    }

    boolean isCategory(String cell) {
        return !categories.isEmpty() && categories.contains(Spellings.simplified(Words.canonical(cell)));
    }

    boolean hasCategory(Cells row) {
        return row.texts().stream().anyMatch(this::isCategory);
    }

    boolean hasCategoryOrClass(Cells row) {
        return hasCategory(row)
                || (!classes.isEmpty()
                        && row.texts().stream().map(Spellings::simplified).anyMatch(classes::contains));
    }
}
