package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import libsvm.svm;
import libsvm.svm_model;
import org.hingesvm.testing.Oracle;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every type, kernel and solver against LIBSVM, on real and on generated data. */
class DifferentialTest {
    private static final double TOLERANCE = 1e-7;

    // LIBSVM keeps its kernel values in single precision, which limits how closely anyone can agree with it.
    private static final double OBJECTIVE_AGREEMENT = 1e-5;
    private static final double DECISION_AGREEMENT = 1e-3;

    private static final List<Kernel> KERNELS = List.of(
            Kernel.linear(),
            Kernel.polynomial(3, 0.2, 1),
            Kernel.gaussian(0.3),
            Kernel.sigmoid(0.05, -0.2),
            Kernel.precomputed());

    @TempDir
    static Path folder;

    private record Case(String name, Svm svm, Dataset data) {}

    private static List<Case> cases() {
        List<Case> cases = new ArrayList<>();
        for (SvmType type : SvmType.values()) {
            Dataset real = type.isRegression() ? Samples.scaledDiabetes() : Samples.heart();
            Dataset generated = type.isRegression() ? Samples.wave(150, 1) : Samples.blobs(210, 12, 3, 0.6, 2);
            for (Kernel kernel : KERNELS) {
                Svm svm = Svm.of(type).kernel(kernel).cost(2).nu(0.7).tolerance(TOLERANCE);
                cases.add(new Case(type + " " + kernel.type() + " real", svm, prepared(real, kernel)));
                cases.add(new Case(type + " " + kernel.type() + " generated", svm, prepared(generated, kernel)));
            }
        }
        return cases;
    }

    private static Dataset prepared(Dataset data, Kernel kernel) {
        return kernel.type() == Kernel.Type.PRECOMPUTED ? Samples.precomputed(data, data, Kernel.gaussian(0.2)) : data;
    }

    @TestFactory
    List<DynamicTest> everySolverReachesLibsvmsOptimum() {
        List<DynamicTest> tests = new ArrayList<>();
        for (Case each : cases()) {
            Oracle.Answer expected = Oracle.train(Oracle.parameter(each.svm()), each.data());
            for (Solver solver : Solver.values()) {
                tests.add(dynamicTest(each.name() + " " + solver, () -> compare(each, solver, expected)));
            }
        }
        return tests;
    }

    private static void compare(Case each, Solver solver, Oracle.Answer expected) {
        String name = each.name() + " " + solver;
        Training training = each.svm().solver(solver).train(each.data());

        assertThat(training.report().status()).as(name).isEqualTo(Status.CONVERGED);
        assertThat(Reference.gap(each.svm(), training, each.data())).as(name).isLessThanOrEqualTo(TOLERANCE);
        if (solver != Solver.AUTO) {
            assertThat(training.report().solver()).as(name).isEqualTo(solver);
        }
        if (each.svm().kernel().type() != Kernel.Type.SIGMOID) {
            assertThat(training.report().objective())
                    .as(name)
                    .isCloseTo(
                            expected.objective(),
                            within(OBJECTIVE_AGREEMENT * Math.max(1, Math.abs(expected.objective()))));
            assertAgree(name, training.model(), expected.model(), each.data(), DECISION_AGREEMENT);
        }
    }

    /** Enough rows to start on a sample, work in blocks and shrink, with the kernel's values from a table. */
    @Test
    void manyIndicatorRowsReachLibsvmsOptimum() {
        Dataset data = Samples.indicators(9000, 8);
        Svm svm = Svm.classifier().kernel(Kernel.gaussian(0.02)).cost(10).tolerance(1e-5);
        Oracle.Answer expected = Oracle.train(Oracle.parameter(svm), data);
        Dataset unseen = Samples.indicators(300, 9);

        for (Svm variant : List.of(svm, svm.shrinking(false), svm.solver(Solver.P2GP))) {
            Training training = variant.train(data);
            assertThat(training.report().status()).isEqualTo(Status.CONVERGED);
            assertThat(training.report().objective() / expected.objective()).isCloseTo(1, within(OBJECTIVE_AGREEMENT));
            assertAgree(variant.toString(), training.model(), expected.model(), unseen, DECISION_AGREEMENT);
        }
    }

    @TestFactory
    List<DynamicTest> modelFilesCrossInBothDirections() {
        return cases().stream()
                .map(each -> dynamicTest(each.name(), () -> cross(each)))
                .toList();
    }

    private static void cross(Case each) throws IOException {
        Svm settings = each.svm().tolerance(1e-3);
        Path file = folder.resolve("crossing.model");
        Model ours = settings.train(each.data()).model();
        ours.write(file);
        assertAgree(each.name(), ours, svm.svm_load_model(file.toString()), each.data(), 1e-9);

        svm_model theirs = Oracle.train(Oracle.parameter(settings), each.data()).model();
        svm.svm_save_model(file.toString(), theirs);
        Model read = Model.read(file);
        assertAgree(each.name(), read, theirs, each.data(), 1e-9);
        for (int row = 0; row < each.data().size(); row++) {
            Row features = each.data().row(row);
            boolean onTheBoundary = Math.abs(read.decisionValues(features)[0]) < 1e-9;
            assertThat(onTheBoundary ? 0 : read.predict(features) - svm.svm_predict(theirs, Oracle.nodes(features)))
                    .isCloseTo(0, within(1e-9));
        }
    }

    private static void assertAgree(String name, Model ours, svm_model theirs, Dataset data, double margin) {
        double[][] values = ours.decisionValues(data);
        for (int row = 0; row < data.size(); row++) {
            assertThat(values[row])
                    .as(name)
                    .containsExactly(Oracle.decisionValues(theirs, data.row(row)), within(margin));
        }
    }
}
