package org.hingesvm.internal.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Names;

/** Finds a class's place in a model's order from its label. A one-class model has +1 and then −1. Immutable. */
final class ClassLookup {
    private static final int MOST_LISTED = 20;

    private final boolean hasText;
    private final double[] labels;
    private final List<String> names;

    ClassLookup(ModelParts parts) {
        boolean oneClass = parts.type() == SvmType.ONE_CLASS;
        Names given = oneClass ? Names.NONE : parts.names();
        hasText = !given.labels().isEmpty();
        labels = oneClass ? new double[] {1, -1} : parts.labels();
        String[] texts = new String[labels.length];
        for (int index = 0; index < texts.length; index++) {
            texts[index] = given.labelText(labels[index]);
        }
        names = List.of(texts);
    }

    List<String> names() {
        return names;
    }

    int indexOf(double label) {
        for (int index = 0; index < labels.length; index++) {
            if (labels[index] == label) {
                return index;
            }
        }
        throw unknown(Names.numberText(label));
    }

    /** A numeric class may be spelled in any way, such as {@code +1} or {@code 1.0}. */
    int indexOf(String label) {
        int index = names.indexOf(label);
        return index >= 0 ? index : indexOf(asNumber(label));
    }

    private double asNumber(String label) {
        if (hasText || labels.length == 0) {
            throw unknown("'" + label + "'");
        }
        try {
            return new BigDecimal(label).doubleValue();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(unknown("'" + label + "'").getMessage(), e);
        }
    }

    private RuntimeException unknown(String label) {
        if (labels.length == 0) {
            return new IllegalStateException("a regression has no classes");
        }
        String known = names.stream()
                .limit(MOST_LISTED)
                .map(name -> hasText ? "'" + name + "'" : name)
                .collect(Collectors.joining(", ", "", names.size() > MOST_LISTED ? " and more" : ""));
        return new IllegalArgumentException("the model has no class " + label + "; it has " + known);
    }
}
