package org.hingesvm.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.hingesvm.internal.model.ModelParts;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** LIBSVM writes a model, we read it and write it again, and LIBSVM finds nothing changed. */
class LibsvmExchangeTest {
    private static final int ROWS = 60;

    static Stream<Arguments> typesAndKernels() {
        return IntStream.range(0, 25).mapToObj(pair -> Arguments.of(pair / 5, pair % 5));
    }

    @ParameterizedTest
    @MethodSource("typesAndKernels")
    void everyTypeAndKernelSurvives(int type, int kernel, @TempDir Path folder) throws IOException {
        Path theirs = folder.resolve("theirs");
        Path ours = folder.resolve("ours");
        svm.svm_set_print_string_function(text -> {});
        svm.svm_save_model(theirs.toString(), svm.svm_train(problem(kernel), parameters(type, kernel)));
        svm_model expected = svm.svm_load_model(theirs.toString());

        ModelParts model = ModelFiles.read(theirs);
        ModelFiles.write(model, ours);

        assertThat(model.type().ordinal()).isEqualTo(type);
        assertThat(model.kernel().type().ordinal()).isEqualTo(kernel);
        assertThat(model.coefficients()).isDeepEqualTo(expected.sv_coef);
        assertThat(model.calibration().isPresent()).isTrue();
        assertThat(svm.svm_load_model(ours.toString()))
                .usingRecursiveComparison()
                .isEqualTo(expected);
    }

    private static svm_parameter parameters(int type, int kernel) {
        svm_parameter parameters = new svm_parameter();
        parameters.svm_type = type;
        parameters.kernel_type = kernel;
        parameters.degree = 2;
        parameters.gamma = 1.0 / 3;
        parameters.coef0 = 0.1;
        parameters.C = 1;
        parameters.nu = 0.5;
        parameters.p = 0.1;
        parameters.eps = 1e-3;
        parameters.cache_size = 1;
        parameters.probability = 1;
        return parameters;
    }

    private static svm_problem problem(int kernel) {
        Random random = new Random(kernel);
        double[] points = IntStream.range(0, ROWS)
                .mapToDouble(row -> row % 3 + random.nextGaussian() / 4)
                .toArray();
        svm_problem problem = new svm_problem();
        problem.l = ROWS;
        problem.y = IntStream.range(0, ROWS).mapToDouble(row -> row % 3 - 1).toArray();
        problem.x = new svm_node[ROWS][];
        for (int row = 0; row < ROWS; row++) {
            double point = points[row];
            int serial = row + 1;
            problem.x[row] = kernel == svm_parameter.PRECOMPUTED
                    ? IntStream.rangeClosed(0, ROWS)
                            .mapToObj(index ->
                                    node(index, index == 0 ? serial : Math.exp(-Math.abs(point - points[index - 1]))))
                            .toArray(svm_node[]::new)
                    : new svm_node[] {node(1, point), node(5, 1 + random.nextDouble())};
        }
        return problem;
    }

    private static svm_node node(int index, double value) {
        svm_node node = new svm_node();
        node.index = index;
        node.value = value;
        return node;
    }
}
