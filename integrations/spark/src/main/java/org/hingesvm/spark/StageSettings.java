package org.hingesvm.spark;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.spark.ml.param.Param;
import org.hingesvm.Kernel;
import org.hingesvm.Solver;
import org.hingesvm.Svm;
import org.hingesvm.internal.distributed.DistributedTraining;
import org.hingesvm.internal.train.Settings;

/**
 * A stage's parameters in the engine's terms.
 *
 * @param machine the kind of machine, with the settings that {@link HingeParams} lacks
 */
record StageSettings(HingeParams stage, Svm machine, Outputs outputs) {
    static final double MEGABYTE = 1 << 20;

    static List<String> solverNames() {
        return Arrays.stream(Solver.values())
                .map(solver -> solver.name().toLowerCase(Locale.ROOT))
                .toList();
    }

    /** The engine's settings, with any default gamma filled in for vectors of this size. */
    DistributedTraining forVectorsOf(int vectorSize) {
        Svm svm = machine.kernel(kernel(vectorSize))
                .cost(number(stage.cost()))
                .tolerance(number(stage.tol()))
                .solver(Solver.valueOf(stage.getOrDefault(stage.solver()).toUpperCase(Locale.ROOT)));
        double seconds = number(stage.timeLimit());
        return new DistributedTraining(
                Settings.of(seconds == 0 ? svm : svm.timeLimit(Duration.ofNanos((long) Math.ceil(seconds * 1e9)))),
                (Boolean) stage.getOrDefault(stage.standardization()),
                (int) number(stage.blockSize()));
    }

    String labelColumn() {
        return stage.getOrDefault(stage.labelCol());
    }

    boolean isLinear() {
        return stage.getOrDefault(stage.kernel()).equals("linear");
    }

    boolean setsLocalBytes() {
        return stage.isSet(stage.localMegabytes());
    }

    double localBytes() {
        return number(stage.localMegabytes()) * MEGABYTE;
    }

    private Kernel kernel(int vectorSize) {
        double gamma = number(stage.gamma()) == 0 ? 1.0 / Math.max(1, vectorSize) : number(stage.gamma());
        return switch (stage.getOrDefault(stage.kernel())) {
            case "linear" -> Kernel.linear();
            case "polynomial" -> Kernel.polynomial((int) number(stage.degree()), gamma, number(stage.coef0()));
            case "sigmoid" -> Kernel.sigmoid(gamma, number(stage.coef0()));
            default -> Kernel.gaussian(gamma);
        };
    }

    private double number(Param<Object> param) {
        return ((Number) stage.getOrDefault(param)).doubleValue();
    }
}
