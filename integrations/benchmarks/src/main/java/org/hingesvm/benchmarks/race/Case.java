package org.hingesvm.benchmarks.race;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A data set and the settings to train it with. A gamma of 0 stands for the linear kernel. */
record Case(String name, DataFile file, double cost, double gamma, boolean regression) {
    /** LIBSVM's default for {@code -p}, which every regression is raced with. */
    static final double EPSILON = 0.1;

    /** The three sets that every solver, the memory limit, prediction and the library are measured on. */
    static final List<Case> HEADLINE = List.of(
            new Case("a9a", "a9a", 1, 0.05), new Case("w8a", "w8a", 10, 0.05), new Case("ijcnn1", "ijcnn1", 32, 2));

    static final List<Case> OTHER_KERNEL = List.of(
            new Case("a9a-c32", "a9a", 32, 0.0078125),
            new Case("letter", "letter.scale", 16, 4),
            new Case("usps", "usps", 8, 0.03125),
            new Case("reuters", "reuters", 10, 1),
            new Case("skin", "skin_nonskin_scale", 1, 0.5));

    static final Case MNIST = new Case("mnist", "mnist", 10, 0.02);
    static final Case COVTYPE = new Case("covtype-100k", DataFile.first(100_000, "covtype"), 32, 32, false);
    private static final Case KIN40K = new Case("kin40k", DataFile.whole("kin40k"), 10, 1, true);

    /** Many rows, wide dense rows, many classes and regression. */
    static final List<Case> HEAVY = List.of(
            MNIST,
            COVTYPE,
            new Case("connect-4", "connect-4", 10, 0.03),
            new Case("news20", "news20", 8, 0.5),
            new Case("casp", DataFile.whole("casp"), 10, 1, true),
            KIN40K);

    static final List<Case> HEAVY_SOLVERS =
            List.of(KIN40K, new Case("covtype-30k", DataFile.first(30_000, "covtype"), 32, 32, false));

    /** The classification of a whole file. */
    Case(String name, String file, double cost, double gamma) {
        this(name, DataFile.whole(file), cost, gamma, false);
    }

    /** Reads {@code FILE:C:GAMMA}. */
    static Case parse(String text) {
        String[] fields = text.split(":", -1);
        if (fields.length != 3) {
            throw new IllegalArgumentException("a case is FILE:C:GAMMA, not " + text);
        }
        return new Case(text, fields[0], Double.parseDouble(fields[1]), Double.parseDouble(fields[2]));
    }

    Case linear() {
        return new Case(name + "-linear", file, 10, 0, regression);
    }

    /** LIBSVM's flags for these settings. */
    List<String> flags() {
        List<String> flags = new ArrayList<>(regression ? List.of("-s", "3") : List.of());
        flags.addAll(gamma == 0 ? List.of("-t", "0", "-c", text(cost)) : List.of("-c", text(cost), "-g", text(gamma)));
        return flags;
    }

    static String text(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
