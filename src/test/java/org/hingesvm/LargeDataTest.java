package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hingesvm.testing.Reference.certified;

import java.util.stream.IntStream;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public benchmark sets, against the objectives and test scores that LIBSVM reaches on them. */
@Tag("large-data")
class LargeDataTest {
    private static long rowsRight(Model model, Dataset test) {
        double[] predictions = model.predict(test);
        return IntStream.range(0, test.size())
                .filter(row -> predictions[row] == test.label(row))
                .count();
    }

    @ParameterizedTest
    @CsvSource({
        "a9a, 1, 0.05, -10725.85, 13853, AUTO P2GP BB APG",
        "w8a, 10, 0.05, -9521.05, 14823, AUTO P2GP BB APG",
        "ijcnn1, 32, 2, -33139.94, 90506, AUTO P2GP BB APG",
        "letter.scale, 16, 4, -22903.30, 4898, AUTO",
        "usps, 8, 0.03125, -5734.39, 1844, AUTO",
        "reuters, 10, 1, -626.186, 3205, AUTO"
    })
    void classifiersMatchLibsvm(String name, double cost, double gamma, double objective, long right, String solvers) {
        Dataset data = Samples.large(name);
        Dataset test = Samples.large(name + ".t");
        for (String solver : solvers.split(" ")) {
            Svm svm = Svm.classifier().kernel(Kernel.gaussian(gamma)).cost(cost).solver(Solver.valueOf(solver));
            // The independent gap takes up to half a minute, so the named solvers get it on one set.
            Training training = solver.equals("AUTO") || name.equals("ijcnn1") ? certified(svm, data) : svm.train(data);

            assertThat(training.report().status()).as(solver).isEqualTo(Status.CONVERGED);
            assertThat(training.report().objective()).as(solver).isCloseTo(objective, withinPercentage(1e-3));
            assertThat(rowsRight(training.model(), test)).as(solver).isCloseTo(right, within(10L));
        }
    }

    @Test
    void regressionMatchesLibsvm() {
        Report report = certified(Svm.regressor().kernel(Kernel.gaussian(1)).cost(10), Samples.large("abalone_scale"))
                .report();

        assertThat(report.objective()).isCloseTo(-55768.67, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"cod-rna, C_SVC", "svmguide1, C_SVC", "cpusmall, EPSILON_SVR"})
    void unscaledSetsConvergeWithDefaults(String name, SvmType type) {
        certified(Svm.of(type), Samples.large(name));
    }

    @Test
    void tuningWithScalingMakesAGoodModelOfRawData() {
        Tuning tuning = Tuner.of(Svm.classifier().scale(true)).tune(Samples.large("svmguide1"));

        assertThat(rowsRight(tuning.training().model(), Samples.large("svmguide1.t")))
                .isGreaterThanOrEqualTo(3840);
    }
}
