package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shrinking saves kernel values under every SVM type, and the answer still holds for the rows that were shrunk. */
class ShrinkingTest {
    @ParameterizedTest
    @EnumSource(SvmType.class)
    void shrinkingSavesWorkAndKeepsTheOptimum(SvmType type) {
        Dataset data = type.isRegression() ? Samples.wave(4500, 1) : Samples.blobs(4500, 5, 2, 1, 1);
        Svm svm = Svm.of(type)
                .kernel(Kernel.gaussian(0.5))
                .nu(type == SvmType.NU_SVC ? 0.6 : 0.2)
                .epsilon(0.3)
                .tolerance(1e-6);

        Report shrunk = Reference.certified(svm, data).report();
        Report whole = svm.shrinking(false).train(data).report();

        assertThat(shrunk.objective()).isCloseTo(whole.objective(), withinPercentage(1e-4));
        assertThat(shrunk.kernelValues() + shrunk.cacheHits()).isLessThan(whole.kernelValues() + whole.cacheHits());
    }
}
