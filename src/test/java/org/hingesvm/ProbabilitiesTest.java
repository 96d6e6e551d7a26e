package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_parameter;
import org.hingesvm.libsvm.LibsvmBridge;
import org.hingesvm.testing.Oracle;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProbabilitiesTest {
    private static svm_model oracle(Svm settings, Dataset data) {
        svm_parameter parameter = Oracle.parameter(settings);
        parameter.probability = 1;
        return Oracle.train(parameter, data).model();
    }

    private static Svm calibrated(SvmType type) {
        return Svm.of(type).kernel(Kernel.gaussian(0.2)).probabilities(true);
    }

    @ParameterizedTest
    @CsvSource({"C_SVC, 2", "C_SVC, 5", "NU_SVC, 3", "ONE_CLASS, 2"})
    void oneModelGivesLibsvmsProbabilities(SvmType type, int classes) {
        Dataset data = Samples.blobs(300, 8, classes, 1, 1);
        Dataset test = Samples.blobs(100, 8, classes, 1, 2);
        svm_model theirs = oracle(calibrated(type), data);

        double[][] ours = LibsvmBridge.fromLibsvm(theirs).probabilities(test);

        for (int row = 0; row < test.size(); row++) {
            double[] expected = new double[classes];
            svm.svm_predict_probability(theirs, Oracle.nodes(test.row(row)), expected);
            if (type == SvmType.ONE_CLASS) {
                // We follow the C programs, which stop at 0.001 where the Java port goes on to 0.0001.
                expected[0] = Math.max(0.001, Math.min(0.999, expected[0]));
                expected[1] = 1 - expected[0];
            }
            assertThat(ours[row]).containsExactly(expected, within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({"C_SVC", "NU_SVC"})
    void sigmoidsAgreeWithLibsvmsAsFarAsRandomFoldsAllow(SvmType type) {
        Dataset data = Samples.blobs(1500, 8, 3, 1, 3);
        Svm settings = calibrated(type).nu(0.6);

        svm_model ours = LibsvmBridge.toLibsvm(settings.train(data).model());

        svm_model theirs = oracle(settings, data);
        for (int pair = 0; pair < 3; pair++) {
            assertThat(ours.probA[pair]).isCloseTo(theirs.probA[pair], withinPercentage(10));
            assertThat(ours.probB[pair]).isCloseTo(theirs.probB[pair], within(0.1));
        }
    }

    @Test
    void aRegressionsErrorScaleAgreesWithLibsvms() {
        Dataset data = Samples.wave(800, 4);
        Svm settings = calibrated(SvmType.EPSILON_SVR);

        assertThat(settings.train(data).model().errorScale())
                .isCloseTo(oracle(settings, data).probA[0], withinPercentage(3));
    }

    @Test
    void densityMarksAgreeWithLibsvms() {
        Dataset data = Samples.blobs(1000, 8, 1, 1, 5);
        Svm settings = calibrated(SvmType.ONE_CLASS).tolerance(1e-6);

        double[] marks = LibsvmBridge.toLibsvm(settings.train(data).model()).prob_density_marks;

        // Free vectors sit on the boundary and fall on either side by rounding, which shifts the fifths a little.
        double[] expected = oracle(settings, data).prob_density_marks;
        assertThat(marks).containsExactly(expected, within((expected[9] - expected[0]) / 100));
    }

    @Test
    void theSeedDecidesTheFolds() {
        Svm settings = calibrated(SvmType.C_SVC);
        Dataset heart = Samples.heart();
        String first = Reference.text(settings.seed(3).train(heart).model());

        assertThat(Reference.text(settings.seed(3).train(heart).model())).isEqualTo(first);
        assertThat(Reference.text(settings.seed(4).train(heart).model())).isNotEqualTo(first);
    }

    @Test
    void fewerRowsThanFoldsTrainAndWarnOfAWrongWaySigmoid() {
        Dataset two = Dataset.of(new double[][] {{1}, {-1}}, new double[] {1, -1});

        Training training = calibrated(SvmType.C_SVC).train(two);

        double[] chances = training.model().probabilities(two.row(0));
        assertThat(chances[0] + chances[1]).isCloseTo(1, within(1e-12));
        assertThat(training.report().warnings()).singleElement().asString().contains("wrong way");
    }

    @Test
    void aModelWithoutProbabilitiesSaysSo() {
        Model model = Svm.classifier().train(Samples.heart()).model();

        assertThat(model.hasProbabilities()).isFalse();
        assertThatIllegalStateException()
                .isThrownBy(() -> model.probabilities(Row.dense(1)))
                .withMessageContaining("without");
    }
}
