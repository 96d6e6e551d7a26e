package org.hingesvm.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.hingesvm.fixtures.PlantedProblem;
import org.hingesvm.fixtures.RotatedSpectrum;
import org.hingesvm.qp.Solution.Status;
import org.junit.jupiter.api.Test;

class RandomActiveSetTest {
    @Test
    void needsAsManySolvesAsThePaper() {
        double[] conditions = {1e6, 1e10, 1e14};
        double[] paper = {16.9, 26.1, 47.9};
        double[] means = new double[paper.length];
        int problems = 10;
        for (int seed = 0; seed < problems; seed++) {
            RotatedSpectrum family = new RotatedSpectrum(500, seed);
            for (int k = 0; k < paper.length; k++) {
                Solution found = RandomActiveSet.defaults()
                        .seed(seed)
                        .solve(family.withCondition(conditions[k]), Stopping.kktGap(1e-6));
                assertThat(found.status()).as("%s", found).isEqualTo(Status.CONVERGED);
                means[k] += (double) found.iterations() / problems;
            }
        }
        for (int k = 0; k < paper.length; k++) {
            assertThat(means[k]).isCloseTo(paper[k], withinPercentage(25));
        }
    }

    @Test
    void kunischRendlSolvesEasyProblemsAndFailsOnHardOnes() {
        PlantedProblem easy = PlantedProblem.ofSize(100).equalities(0).build(1);
        assertThat(RandomActiveSet.kunischRendl().solve(easy.program).x()).containsExactly(easy.solution, within(1e-7));

        QuadraticProgram hard = new RotatedSpectrum(200, 1).withCondition(1e14);
        Stopping stopping = Stopping.defaults().maxIterations(200);
        assertThat(RandomActiveSet.kunischRendl().solve(hard, stopping).status())
                .isEqualTo(Status.ITERATION_LIMIT);
        assertThat(RandomActiveSet.defaults().solve(hard, stopping).status()).isEqualTo(Status.CONVERGED);
    }

    @Test
    void theSeedAloneDecidesThePath() {
        QuadraticProgram qp = new RotatedSpectrum(100, 2).withCondition(1e10);
        long[] solves = new long[8];
        for (int seed = 0; seed < solves.length; seed++) {
            RandomActiveSet method = RandomActiveSet.defaults().seed(seed);
            Solution first = method.solve(qp);
            Solution second = method.solve(qp);
            assertThat(second.x()).containsExactly(first.x());
            assertThat(second.iterations()).isEqualTo(first.iterations());
            solves[seed] = first.iterations();
        }
        assertThat(Arrays.stream(solves).distinct().count()).isGreaterThan(1);
    }
}
