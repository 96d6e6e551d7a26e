package org.hingesvm.internal.io;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hingesvm.FormatException;
import org.hingesvm.Kernel;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.io.rows.SparseText;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.model.Calibration;
import org.hingesvm.internal.model.ModelParts;
import org.jspecify.annotations.Nullable;

/** Reads a model, and checks that its parts agree so that prediction can trust them. */
final class ModelReader {
    private static final int DENSITY_MARKS = 10;

    private final TextInput input;
    private final ModelHeader header;

    ModelReader(TextInput input) throws IOException {
        this.input = input;
        header = new ModelHeader(input);
    }

    ModelParts read(int threads) throws IOException {
        SvmType type = header.choice("svm_type", ModelFiles.SVM_TYPES);
        KernelSpec kernel = kernel();
        int classes = header.counts("nr_class", 1)[0];
        if (type.isClassifier() ? classes < 1 : classes != 2) {
            throw header.damaged("nr_class", "cannot be " + classes + " for this svm_type");
        }
        int total = header.counts("total_sv", 1)[0];
        double[] rho = header.numbers("rho", (long) classes * (classes - 1) / 2);
        Names names = names();
        double[] labels = type.isClassifier() ? labels(classes, names) : new double[0];
        int[] counts = type.isClassifier() ? vectorCounts(classes, total) : new int[0];
        for (String key : List.of("nr_sv", "label_names")) {
            if (!type.isClassifier() && header.has(key)) {
                throw header.damaged(key, "does not belong to this svm_type");
            }
        }
        Calibration calibration = calibration(type, rho.length);
        Scaling scaling = scaling();

        SparseText text = vectors(classes - 1, total, threads);
        double[][] coefficients = new double[classes - 1][];
        for (int column = 0; column < coefficients.length; column++) {
            coefficients[column] = text.column(column);
        }
        SparseRows vectors = text.rows();
        if (kernel.type() == Kernel.Type.PRECOMPUTED) {
            requireSerials(vectors, text.lines());
        }
        if (names.encoding() != null && vectors.largestIndex() > names.width()) {
            throw header.damaged(
                    EncodingLines.COUNT_KEY,
                    "gives " + names.width() + " features, but a vector has feature " + vectors.largestIndex());
        }
        return new ModelParts(type, kernel, vectors, coefficients, rho, labels, counts, calibration, names, scaling);
    }

    private KernelSpec kernel() throws FormatException {
        Kernel.Type type = header.choice("kernel_type", ModelFiles.KERNEL_TYPES);
        KernelSpec family = new KernelSpec(type, 0, 0, 0, null);
        int degree = type == Kernel.Type.POLYNOMIAL ? header.counts("degree", 1)[0] : 0;
        double gamma = family.hasGamma() ? header.numbers("gamma", 1)[0] : 0;
        if (gamma < 0) {
            throw header.damaged("gamma", "is negative");
        }
        return new KernelSpec(type, degree, gamma, family.hasCoef0() ? header.numbers("coef0", 1)[0] : 0, null);
    }

    private Names names() throws FormatException {
        if (header.version() >= 2) {
            return Names.of(header.names("label_names"), EncodingLines.read(header));
        }
        List<String> labelColumn = header.names("label_column");
        if (labelColumn.size() > 1) {
            throw header.damaged("label_column", "has more than one name");
        }
        return new Names(
                header.names("label_names"),
                header.names("column_names"),
                labelColumn.isEmpty() ? null : labelColumn.get(0));
    }

    private double[] labels(int classes, Names names) throws FormatException {
        double[] labels = header.numbers("label", classes);
        Set<Double> seen = new HashSet<>();
        for (double label : labels) {
            if (!seen.add(label + 0.0)) {
                throw header.damaged("label", Names.numberText(label) + " is repeated");
            }
            boolean named =
                    label == (int) label && label >= 0 && label < names.labels().size();
            if (header.has("label_names") && !named) {
                throw header.damaged("label", Names.numberText(label) + " has no place in label_names");
            }
        }
        return labels;
    }

    private int[] vectorCounts(int classes, int total) throws FormatException {
        int[] counts = header.counts("nr_sv", classes);
        long sum = 0;
        for (int count : counts) {
            sum += count;
        }
        if (sum != total) {
            throw header.damaged("nr_sv", "adds up to " + sum + ", but total_sv is " + total);
        }
        return counts;
    }

    private Calibration calibration(SvmType type, int pairs) throws FormatException {
        double[] none = new double[0];
        if (type == SvmType.ONE_CLASS) {
            return header.has("prob_density_marks")
                    ? new Calibration(none, none, header.numbers("prob_density_marks", DENSITY_MARKS))
                    : Calibration.NONE;
        }
        if (!header.has("probA") && !header.has("probB")) {
            return Calibration.NONE;
        }
        return new Calibration(
                header.numbers("probA", pairs), type.isClassifier() ? header.numbers("probB", pairs) : none, none);
    }

    private @Nullable Scaling scaling() throws FormatException {
        if (!header.has("scaling")) {
            return null;
        }
        double[] limitsAndCount = header.numbers("scaling", 3);
        if (limitsAndCount[0] >= limitsAndCount[1]
                || limitsAndCount[2] != header.ranges().size()) {
            throw header.damaged(
                    "scaling",
                    "needs rising limits and its number of ranges, "
                            + header.ranges().size());
        }
        return new Scaling(limitsAndCount[0], limitsAndCount[1], header.ranges());
    }

    private SparseText vectors(int coefficients, int total, int threads) throws IOException {
        SparseText text;
        try {
            text = SparseText.readVectors(input, coefficients, threads);
        } catch (FormatException e) {
            throw new FormatException(e.source(), e.line(), ModelHeader.DAMAGED + e.reason());
        }
        if (text.size() != total) {
            throw header.damaged("total_sv", "is " + total + ", but the file holds " + text.size() + " vectors");
        }
        // Nothing else tells a whole last vector from a part of it.
        if (input.lacksLastLineEnd()) {
            throw new FormatException(
                    input.name(), 0, ModelHeader.DAMAGED + "its last line has no line end, so it looks cut short");
        }
        return text;
    }

    private void requireSerials(SparseRows vectors, int[] lines) throws FormatException {
        for (int vector = 0; vector < vectors.size(); vector++) {
            int first = vectors.starts()[vector];
            double serial =
                    first < vectors.starts()[vector + 1] && vectors.indices()[first] == 0 ? vectors.values()[first] : 0;
            if (serial < 1 || serial != (int) serial) {
                throw new FormatException(
                        input.name(), lines[vector], ModelHeader.DAMAGED + "a precomputed vector must be 0:serial");
            }
        }
    }
}
