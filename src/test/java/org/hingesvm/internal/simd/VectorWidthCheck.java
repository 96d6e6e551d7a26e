package org.hingesvm.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.Svm;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Run by the profile {@code vector-widths}, once for each width. The scalar back end has no width, so what agrees with
 * it at each width agrees across them.
 */
class VectorWidthCheck {
    @Test
    void theWidthIsTheOneAskedFor() {
        assertThat(new VectorBackend().name()).isEqualTo("vector (" + System.getProperty("hinge.bits") + " bits)");
    }

    @Test
    void theVectorBackendIsChosenOnlyAboveTwoLanes() {
        assertThat(Backends.fastest().name()).startsWith(Integer.getInteger("hinge.bits") == 128 ? "scalar" : "vector");
    }

    static Stream<Arguments> problems() {
        Svm svm = Svm.classifier().cost(10);
        return Stream.of(
                Arguments.of("dense", svm, Samples.blobs(300, 70, 3, 1, 1)),
                Arguments.of("sparse", svm, Samples.blobs(300, 200, 2, 0.05, 2)),
                Arguments.of("indicators", svm, Samples.indicators(300, 3)),
                Arguments.of("linear", svm.kernel(Kernel.linear()), Samples.blobs(300, 20, 2, 1, 4)),
                Arguments.of("regression", Svm.regressor(), Samples.wave(300, 5)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("problems")
    void modelsAndDecisionValuesAreThoseOfTheScalarBackend(String name, Svm svm, Dataset data) {
        Model vector = trained(svm, data, new VectorBackend());
        Model scalar = trained(svm, data, Backends.scalar());

        assertThat(Reference.text(vector)).isEqualTo(Reference.text(scalar));
        assertThat(vector.decisionValues(data)).isDeepEqualTo(scalar.decisionValues(data));
    }

    private static Model trained(Svm svm, Dataset data, Backend backend) {
        Svm chosen = Settings.of(svm).edited(draft -> draft.backend = backend);
        return TrainedModel.of(chosen.train(data).model()).withBackend(backend);
    }
}
