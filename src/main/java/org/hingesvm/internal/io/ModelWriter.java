package org.hingesvm.internal.io;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.hingesvm.Kernel;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.io.rows.SparseText;
import org.hingesvm.internal.io.text.TextOutput;
import org.hingesvm.internal.model.ModelParts;

/** Writes a model's header in LIBSVM's order, then what Hinge adds, then the vectors. */
final class ModelWriter {
    private final ModelParts model;
    private final TextOutput output;

    ModelWriter(ModelParts model, TextOutput output) {
        this.model = model;
        this.output = output;
    }

    void write() throws IOException {
        if (!ModelFiles.isPlainLibsvm(model)) {
            numbers(ModelFiles.VERSION_KEY, model.names().encoding() == null ? 1 : 2);
        }
        word("svm_type", Objects.requireNonNull(ModelFiles.SVM_TYPES.get(model.type())));
        word(
                "kernel_type",
                Objects.requireNonNull(
                        ModelFiles.KERNEL_TYPES.get(model.kernel().type())));
        kernelParameters(model.kernel());
        numbers("nr_class", model.type().isClassifier() ? model.labels().length : 2);
        numbers("total_sv", model.vectors().size());
        numbers("rho", model.rho());
        classesAndCalibration();
        names(model.names());
        if (model.scaling() != null) {
            scaling(model.scaling());
        }
        output.text("SV\n");
        for (int vector = 0; vector < model.vectors().size(); vector++) {
            vector(vector);
        }
        output.flush();
    }

    private void kernelParameters(KernelSpec kernel) throws IOException {
        if (kernel.type() == Kernel.Type.POLYNOMIAL) {
            numbers("degree", kernel.degree());
        }
        if (kernel.hasGamma()) {
            numbers("gamma", kernel.gamma());
        }
        if (kernel.hasCoef0()) {
            numbers("coef0", kernel.coef0());
        }
    }

    private void classesAndCalibration() throws IOException {
        numbersIfAny("label", model.labels());
        numbersIfAny("probA", model.calibration().probA());
        numbersIfAny("probB", model.calibration().probB());
        numbersIfAny("prob_density_marks", model.calibration().densityMarks());
        double[] counts = new double[model.vectorCounts().length];
        for (int index = 0; index < counts.length; index++) {
            counts[index] = model.vectorCounts()[index];
        }
        numbersIfAny("nr_sv", counts);
    }

    private void names(Names names) throws IOException {
        quoted("label_names", model.type().isClassifier() ? names.labels() : List.of());
        if (names.encoding() != null) {
            EncodingLines.write(names.encoding(), output);
            return;
        }
        quoted("column_names", names.columns());
        quoted("label_column", names.labelColumn() == null ? List.of() : List.of(names.labelColumn()));
    }

    private void scaling(Scaling scaling) throws IOException {
        numbers("scaling", scaling.lower(), scaling.upper(), scaling.ranges().size());
        for (Scaling.Range range : scaling.ranges()) {
            numbers("range", range.feature(), range.min(), range.max());
        }
    }

    private void vector(int vector) throws IOException {
        for (double[] coefficients : model.coefficients()) {
            output.number(coefficients[vector]).symbol(' ');
        }
        SparseText.writeEntries(model.vectors(), vector, output);
    }

    private void word(String key, String word) throws IOException {
        output.text(key).symbol(' ').text(word).symbol('\n');
    }

    private void quoted(String key, List<String> names) throws IOException {
        if (!names.isEmpty()) {
            output.text(key);
            for (String name : names) {
                output.symbol(' ').text(QuotedName.encode(name));
            }
            output.symbol('\n');
        }
    }

    private void numbersIfAny(String key, double[] values) throws IOException {
        if (values.length > 0) {
            numbers(key, values);
        }
    }

    private void numbers(String key, double... values) throws IOException {
        output.text(key);
        for (double value : values) {
            output.symbol(' ').number(value);
        }
        output.symbol('\n');
    }
}
