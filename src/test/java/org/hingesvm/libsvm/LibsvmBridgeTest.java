package org.hingesvm.libsvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.testing.Oracle;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LibsvmBridgeTest {
    private final Dataset wine = Samples.scaledWine();
    private final svm_problem problem = Oracle.problem(wine);

    @ParameterizedTest
    @EnumSource(SvmType.class)
    void libsvmPredictsWithAndSavesWhatHingeTrained(SvmType type, @TempDir Path folder) throws IOException {
        svm_parameter parameter =
                Oracle.parameter(Svm.of(type).kernel(Kernel.gaussian(0.3)).tolerance(1e-7));
        parameter.probability = 1;

        svm_model ours = LibsvmBridge.train(problem, parameter);

        svm_model theirs = Oracle.train(parameter, wine).model();
        String file = folder.resolve("model").toString();
        svm.svm_save_model(file, ours);
        Model reread = Model.read(Path.of(file));
        Model converted = LibsvmBridge.fromLibsvm(theirs);
        for (int row = 0; row < wine.size(); row++) {
            double[] expected = Oracle.decisionValues(theirs, wine.row(row));
            assertThat(Oracle.decisionValues(ours, wine.row(row))).containsExactly(expected, within(1e-4));
            assertThat(reread.decisionValues(wine.row(row))).containsExactly(expected, within(1e-4));
            assertThat(converted.decisionValues(wine.row(row))).containsExactly(expected, within(1e-11));
        }
        assertThat(svm.svm_check_probability_model(ours)).isEqualTo(1);
        assertThat(ours.label).isEqualTo(theirs.label);
        for (int vector = 0; vector < ours.l; vector++) {
            assertThat(ModelConversion.row(ours.SV[vector])).isEqualTo(wine.row(ours.sv_indices[vector] - 1));
        }
    }

    @Test
    void aPrecomputedModelConvertsBothWays() {
        Dataset data = Samples.precomputed(wine, wine, Kernel.gaussian(0.3));
        svm_parameter parameter =
                Oracle.parameter(Svm.classifier().kernel(Kernel.precomputed()).tolerance(1e-7));
        svm_model theirs = Oracle.train(parameter, data).model();
        double[] expected = Oracle.decisionValues(theirs, data.row(9));

        assertThat(LibsvmBridge.fromLibsvm(theirs).decisionValues(data.row(9)))
                .containsExactly(expected, within(1e-12));
        assertThat(Oracle.decisionValues(LibsvmBridge.train(Oracle.problem(data), parameter), data.row(9)))
                .containsExactly(expected, within(1e-4));
    }

    @Test
    void crossValidationFillsTheCallersArray() {
        double[] predictions = new double[wine.size()];

        LibsvmBridge.crossValidate(problem, Oracle.parameter(Svm.classifier()), 5, predictions);

        assertThat(IntStream.range(0, wine.size())
                        .filter(row -> predictions[row] == wine.label(row))
                        .count())
                .isGreaterThan(168);
    }

    @Test
    void whatCannotCrossIsRefused() {
        Model scaling = Svm.classifier().scale(true).train(wine).model();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LibsvmBridge.toLibsvm(scaling))
                .withMessageContaining("scaling");

        svm_model damaged = LibsvmBridge.toLibsvm(Svm.classifier().train(wine).model());
        damaged.nSV[0]++;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LibsvmBridge.fromLibsvm(damaged))
                .withMessageContaining("damaged");

        damaged.nSV[0]--;
        damaged.probA = new double[3];
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LibsvmBridge.fromLibsvm(damaged))
                .withMessageContaining("damaged");
        damaged.probA = null;
        damaged.label = null;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LibsvmBridge.fromLibsvm(damaged))
                .withMessageContaining("damaged");

        problem.x[4][0].value = Double.NaN;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LibsvmBridge.toDataset(problem))
                .withMessageContaining("row 4");
    }
}
