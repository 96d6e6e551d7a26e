package org.hingesvm.benchmarks.race;

import java.math.BigDecimal;
import java.util.List;

/** A data set and the settings to train it with. A gamma of 0 stands for the linear kernel. */
record Case(String name, String file, double cost, double gamma) {
    /** The three sets that every solver, the memory limit, prediction and the library are measured on. */
    static final List<Case> HEADLINE = List.of(
            new Case("a9a", "a9a", 1, 0.05), new Case("w8a", "w8a", 10, 0.05), new Case("ijcnn1", "ijcnn1", 32, 2));

    static final List<Case> OTHER_KERNEL = List.of(
            new Case("a9a-c32", "a9a", 32, 0.0078125),
            new Case("letter", "letter.scale", 16, 4),
            new Case("usps", "usps", 8, 0.03125),
            new Case("reuters", "reuters", 10, 1),
            new Case("skin", "skin_nonskin_scale", 1, 0.5));

    /** Reads {@code FILE:C:GAMMA}. */
    static Case parse(String text) {
        String[] fields = text.split(":", -1);
        if (fields.length != 3) {
            throw new IllegalArgumentException("a case is FILE:C:GAMMA, not " + text);
        }
        return new Case(text, fields[0], Double.parseDouble(fields[1]), Double.parseDouble(fields[2]));
    }

    Case linear() {
        return new Case(name + "-linear", file, 10, 0);
    }

    /** LIBSVM's flags for these settings. */
    List<String> flags() {
        return gamma == 0 ? List.of("-t", "0", "-c", text(cost)) : List.of("-c", text(cost), "-g", text(gamma));
    }

    static String text(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
