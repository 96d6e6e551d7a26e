package org.hingesvm.internal.dual.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hingesvm.testing.Reference.certified;

import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Report;
import org.hingesvm.Solver;
import org.hingesvm.Svm;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("large-data")
class LinearLargeDataTest {
    private static final Svm LINEAR = Svm.classifier().kernel(Kernel.linear()).cost(10);

    @ParameterizedTest
    @CsvSource({"a9a, -114237.502", "w8a, -14169.029", "ijcnn1, -85441.018", "phishing, -15961.602"})
    void reachesTheKnownOptimum(String name, double optimum) {
        Dataset data = Samples.large(name);
        for (Solver solver : new Solver[] {Solver.AUTO, Solver.P2GP}) {
            Report report = certified(LINEAR.solver(solver), data).report();
            assertThat(report.objective()).isCloseTo(optimum, withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"reuters", "svmguide1", "cod-rna"})
    void wideAndUnscaledSetsConverge(String name) {
        certified(LINEAR, Samples.large(name));
    }
}
