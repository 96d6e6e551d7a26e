package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import libsvm.svm_parameter;
import org.hingesvm.testing.Oracle;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WeightsTest {
    private final Dataset heart = Samples.heart();
    private final Svm tight = Svm.classifier().kernel(Kernel.gaussian(0.2)).tolerance(1e-8);

    @ParameterizedTest
    @EnumSource(SvmType.class)
    void aWeightCountsLikeThatManyCopies(SvmType type) {
        Dataset data = type.isRegression() ? Samples.wave(120, 3) : heart;
        double[] weights = IntStream.range(0, data.size())
                .mapToDouble(row -> (row + 2) % 3)
                .toArray();
        int[] copies = IntStream.range(0, data.size())
                .flatMap(row -> IntStream.generate(() -> row).limit((long) weights[row]))
                .toArray();
        Svm svm = Svm.of(type).kernel(Kernel.gaussian(0.2)).tolerance(1e-8);

        Model weighted = svm.train(data.withWeights(weights)).model();

        // LIBSVM trains on the copies one by one, where Hinge would merge them again.
        var repeated = Oracle.train(Oracle.parameter(svm), data.select(copies)).model();
        Model merged = svm.train(data.select(copies)).model();
        for (int row = 0; row < data.size(); row++) {
            double[] values = weighted.decisionValues(data.row(row));
            assertThat(values).containsExactly(Oracle.decisionValues(repeated, data.row(row)), within(1e-4));
            assertThat(values).containsExactly(merged.decisionValues(data.row(row)), within(1e-6));
        }
    }

    @Test
    void classWeightsMultiplyAsLibsvmsDo() {
        svm_parameter parameter = Oracle.parameter(tight);
        parameter.nr_weight = 1;
        parameter.weight_label = new int[] {-1};
        parameter.weight = new double[] {6};

        Report report =
                tight.classWeight(-1, 2).classWeight("-1.0", 3).train(heart).report();

        assertThat(report.objective()).isCloseTo(Oracle.train(parameter, heart).objective(), within(1e-4));
    }

    @Test
    void balancingWeighsEachClassByTheInverseOfItsShare() {
        double byHand = tight.classWeight(1, 135.0 / 120)
                .classWeight(-1, 135.0 / 150)
                .train(heart)
                .report()
                .objective();

        assertThat(tight.balanced(true).train(heart).report().objective()).isCloseTo(byHand, within(1e-8));
    }

    @Test
    void aWeightThatHasNoEffectIsWarnedOf() {
        assertThat(tight.classWeight(7, 2).train(heart).report().warnings())
                .singleElement()
                .asString()
                .contains("class 7");
        assertThat(Svm.regressor().balanced(true).train(heart).report().warnings())
                .singleElement()
                .asString()
                .contains("C-SVC only");
        assertThat(tight.train(heart).report().warnings()).isEmpty();
    }

    @Test
    void aClassWhoseRowsAllWeighNothingIsLeftOut() {
        Dataset wine = Samples.scaledWine();
        double[] weights = IntStream.range(0, wine.size())
                .mapToDouble(row -> wine.label(row) == 2 ? 0 : 1)
                .toArray();

        assertThat(tight.train(wine.withWeights(weights)).model().classes()).containsExactly(1, 3);
    }
}
