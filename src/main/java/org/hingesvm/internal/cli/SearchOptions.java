package org.hingesvm.internal.cli;

import java.util.Arrays;
import org.hingesvm.Metric;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.Tuner;
import org.hingesvm.internal.cli.args.Arguments;
import org.hingesvm.internal.cli.args.Choices;
import org.hingesvm.internal.cli.args.Option;
import org.hingesvm.internal.cli.args.Value;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.train.Task;
import org.hingesvm.internal.tune.HeldOutPredictions;
import org.hingesvm.internal.tune.Sampling;

/** Turns the options of {@code tune} and {@code auto} into the library's search. */
final class SearchOptions {
    private static final int LONGEST_AXIS = 1000;

    private final Arguments arguments;

    SearchOptions(Arguments arguments) {
        this.arguments = arguments;
    }

    /** The fraction of the rows to hold out, or 0. */
    double holdout() {
        double fraction = arguments.number(Option.HOLDOUT, 0);
        if (arguments.has(Option.HOLDOUT) && !(fraction > 0 && fraction < 1)) {
            throw arguments.get(Option.HOLDOUT).expected("a fraction above 0 and below 1, such as 0.2");
        }
        return fraction;
    }

    /** The task that the type or the metric implies, or else the one that the labels suggest. */
    Task task(Examples data) {
        if (arguments.has(Option.TYPE)) {
            return new Task(Choices.type(arguments.get(Option.TYPE)).isRegression(), "-s says so");
        }
        if (arguments.has(Option.METRIC)) {
            Metric metric = Choices.constant(arguments.get(Option.METRIC), Metric.values());
            return new Task(HeldOutPredictions.suits(metric, SvmType.EPSILON_SVR), "--metric says so");
        }
        return Task.of(data);
    }

    /** Changes a search's defaults to what the options say. */
    Tuner apply(Tuner defaults, Svm svm) {
        arguments.requireNotBoth(Option.COSTS, Option.LOG2_COSTS);
        arguments.requireNotBoth(Option.GAMMAS, Option.LOG2_GAMMAS);
        Tuner tuner = defaults;
        if (arguments.has(Option.COSTS) || arguments.has(Option.LOG2_COSTS)) {
            tuner = tuner.costs(axis(Option.COSTS, Option.LOG2_COSTS));
        }
        if ((arguments.has(Option.GAMMAS) && !SvmOptions.scalesGamma(arguments)) || arguments.has(Option.LOG2_GAMMAS)) {
            tuner = tuner.gammas(axis(Option.GAMMAS, Option.LOG2_GAMMAS));
        }
        if (arguments.has(Option.NUS)) {
            tuner = tuner.nus(arguments.get(Option.NUS).numbers());
        }
        if (arguments.has(Option.EPSILONS)) {
            tuner = tuner.epsilons(arguments.get(Option.EPSILONS).numbers());
        }
        if (arguments.has(Option.FOLDS)) {
            tuner = tuner.folds(arguments.get(Option.FOLDS).count(2));
        }
        if (arguments.has(Option.SEARCH)) {
            tuner = tuner.search(Choices.constant(arguments.get(Option.SEARCH), Tuner.Search.values()));
        }
        if (arguments.has(Option.SAMPLE)) {
            tuner = tuner.sample(arguments.get(Option.SAMPLE).count(Sampling.LEAST_OF_A_CLASS));
        }
        return arguments.has(Option.METRIC) ? tuner.metric(metric(arguments.get(Option.METRIC), svm)) : tuner;
    }

    private static Metric metric(Value value, Svm svm) {
        Metric metric = Choices.constant(value, Metric.values());
        if (!HeldOutPredictions.suits(metric, svm.type())) {
            throw value.refusal(value.text()
                    + (svm.type().isRegression()
                            ? " is for classes; use mse or r2"
                            : " is for regression, which is -s 3"));
        }
        return metric;
    }

    private double[] axis(Option list, Option powers) {
        return arguments.has(list) ? arguments.get(list).numbers() : powersOfTwo(arguments.get(powers));
    }

    /** As in {@code svm-grid}, the exponents may rise or fall. */
    private static double[] powersOfTwo(Value value) {
        double[] range = value.numbers();
        if (range.length != 3 || range[2] == 0) {
            throw value.expected("FROM,TO,STEP, such as -5,15,2");
        }
        double step = Math.copySign(range[2], range[1] - range[0]);
        double count = Math.floor((range[1] - range[0]) / step + 1e-9) + 1;
        if (count > LONGEST_AXIS) {
            throw value.refusal("that makes more than " + LONGEST_AXIS + " values");
        }
        double[] powers = new double[(int) count];
        Arrays.setAll(powers, index -> StrictMath.pow(2, range[0] + index * step));
        return powers;
    }
}
