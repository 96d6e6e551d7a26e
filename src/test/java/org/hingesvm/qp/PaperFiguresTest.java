package org.hingesvm.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import org.hingesvm.Dataset;
import org.hingesvm.fixtures.GaussianDual;
import org.hingesvm.fixtures.PlantedProblem;
import org.hingesvm.internal.qp.Vectors;
import org.hingesvm.internal.qp.gradient.StepRule;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Figures from the papers, and from an independent NumPy program where a paper's data is not known. */
class PaperFiguresTest {
    /** The BB paper's Table 1: five steps end a two-dimensional quadratic if the third is α_new. */
    @ParameterizedTest
    @ValueSource(doubles = {10, 100, 1000, 10_000})
    void theNewStepEndsATwoDimensionalQuadratic(double eigenvalue) {
        SplittableRandom random = new SplittableRandom(1);
        double withNewStep = 0;
        double without = 0;
        for (int start = 0; start < 10; start++) {
            double[] gradient = {random.nextDouble(-1, 1), eigenvalue * random.nextDouble(-1, 1)};
            withNewStep += shrinkageInFiveSteps(gradient.clone(), eigenvalue, true) / 10;
            without += shrinkageInFiveSteps(gradient.clone(), eigenvalue, false) / 10;
        }
        assertThat(withNewStep).isLessThan(1e-15);
        assertThat(without).isGreaterThan(1e-9);
    }

    /** BB counts move with rounding and with the first step, so we take medians and the margin is 35%. */
    @Tag("large-data")
    @ParameterizedTest
    @CsvSource({
        "a9a, 1, -341.291768966, 213, 155",
        "w8a, 49, -52.384962052, 404, 306",
        "ijcnn1, 1, -160.854091132, 1043, 713"
    })
    void projectedBbTakesTheReferenceSteps(String name, int stride, double objective, long bb1Steps, long newSteps)
            throws IOException {
        QuadraticProgram qp = GaussianDual.ofThousandRows(read(name), stride);
        Solution plain = medianRun(ProjectedBb.defaults().rule(ProjectedBb.Rule.BB1), qp);
        Solution terminating = medianRun(ProjectedBb.defaults(), qp);
        assertThat(terminating.objective()).isCloseTo(objective, within(1e-8));
        assertThat(plain.iterations()).isCloseTo(bb1Steps, withinPercentage(35));
        assertThat(terminating.iterations())
                .isCloseTo(newSteps, withinPercentage(35))
                .isLessThan(plain.iterations());
    }

    /** The paper's Tables 1 and 2, to within 3 steps. The kernel's trace is its size. */
    @Tag("large-data")
    @ParameterizedTest
    @CsvSource({"a1a, 88, 1064", "a2a, 106, 1515", "a3a, 125, 2103"})
    void proximalGradientTakesThePapersSteps(String name, long accelerated, long plain) throws IOException {
        QuadraticProgram qp = GaussianDual.of(read(name), 1e-6);
        ProximalGradient paper = ProximalGradient.defaults().restarts(false).lipschitz(qp.size());
        assertThat(paper.solve(qp, Stopping.kktGap(0.05)).iterations()).isCloseTo(accelerated, within(3L));
        assertThat(paper.accelerated(false).solve(qp, Stopping.kktGap(0.05)).iterations())
                .isCloseTo(plain, within(3L));
    }

    @Test
    void momentumAndRestartsEachSaveSteps() throws IOException {
        QuadraticProgram qp = GaussianDual.of(Dataset.read(Path.of("datasets/heart_scale")), 0.1);
        ProximalGradient method = ProximalGradient.defaults();
        long restarted = method.solve(qp).iterations();
        assertThat(method.restarts(false).solve(qp).iterations()).isGreaterThan(2 * restarted);
        assertThat(method.accelerated(false).solve(qp).iterations()).isGreaterThan(5 * restarted);
    }

    @Test
    void p2gpProjectsFarLessOftenThanPabbMin() {
        PlantedProblem planted = PlantedProblem.ofSize(1000).conditionDigits(5).build(1);
        long twoPhase = P2gp.defaults().solve(planted.program, planted.start).projections();
        assertThat(P2gp.pabbMin().solve(planted.program, planted.start).projections())
                .isGreaterThan(2 * twoPhase);
    }

    /** The middle one in steps of seven runs, whose starts are within 1e-12 of the origin. */
    private static Solution medianRun(QpSolver solver, QuadraticProgram qp) {
        SplittableRandom random = new SplittableRandom(1);
        Solution[] runs = new Solution[7];
        Arrays.setAll(
                runs,
                k -> solver.solve(qp, random.doubles(qp.size(), -1e-12, 1e-12).toArray(), Stopping.stepLength(1e-9)));
        Arrays.sort(runs, Comparator.comparingLong(Solution::iterations));
        return runs[runs.length / 2];
    }

    /** BB1 steps on diag(1, eigenvalue), after a Cauchy step. Returns ‖g‖ as a share of its first value. */
    private static double shrinkageInFiveSteps(double[] g, double eigenvalue, boolean useNewStep) {
        double first = Vectors.norm(g);
        double[] longSteps = new double[5];
        double[] shortSteps = new double[5];
        for (int k = 0; k < 5 && Vectors.norm(g) > 0; k++) {
            double[] image = {g[0], eigenvalue * g[1]};
            longSteps[k] = Vectors.dot(g, g) / Vectors.dot(g, image);
            shortSteps[k] = Vectors.dot(g, image) / Vectors.dot(image, image);
            double length = k == 2 && useNewStep
                    ? StepRule.QuadraticTermination.terminatingLength(
                            longSteps[0], shortSteps[0], longSteps[1], shortSteps[1])
                    : longSteps[Math.max(0, k - 1)];
            Vectors.addScaled(g, -length, image);
        }
        return Vectors.norm(g) / first;
    }

    private static Dataset read(String name) throws IOException {
        return Dataset.read(Path.of(System.getProperty("hinge.data"), name));
    }
}
