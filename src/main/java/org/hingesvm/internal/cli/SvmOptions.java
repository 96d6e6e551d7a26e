package org.hingesvm.internal.cli;

import java.time.Duration;
import org.hingesvm.Kernel;
import org.hingesvm.Solver;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.internal.cli.args.Arguments;
import org.hingesvm.internal.cli.args.Choices;
import org.hingesvm.internal.cli.args.Option;
import org.hingesvm.internal.cli.args.Value;
import org.hingesvm.internal.cli.report.Axis;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.io.text.Tokens;
import org.hingesvm.internal.train.Rescaling;
import org.hingesvm.internal.train.Settings;

/** Turns the options of {@code train}, {@code tune} and {@code auto} into the library's settings. */
final class SvmOptions {
    private static final int DEFAULT_DEGREE = 3;

    private final Arguments arguments;
    private final Console console;

    private SvmOptions(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
    }

    /** Also warns of each option that these settings ignore. */
    static Svm read(Arguments arguments, Console console) {
        return read(arguments, console, SvmType.C_SVC, Rescaling.NONE);
    }

    /** The same, with the type and the scaling to use where no option names one. */
    static Svm read(Arguments arguments, Console console, SvmType type, Rescaling rescaling) {
        SvmOptions options = new SvmOptions(arguments, console);
        Svm svm = options.withLimits(options.withClassWeights(options.machine(type)));
        options.warnOfIgnored(svm);
        if (arguments.isOn(Option.VERBOSE)) {
            LibraryLog.showSolverLog();
        }
        return Settings.of(svm).edited(draft -> {
            draft.rescaling =
                    options.rescaling(svm.kernel().type() == Kernel.Type.PRECOMPUTED ? Rescaling.NONE : rescaling);
            draft.clock = console.interruption.clock;
            draft.logs = LibraryLog.showsSolverLog();
        });
    }

    /** Whether gamma is given as {@code scale}. */
    static boolean scalesGamma(Arguments arguments) {
        Option option = arguments.has(Option.GAMMA) ? Option.GAMMA : Option.GAMMAS;
        return arguments.has(option) && arguments.get(option).text().equalsIgnoreCase("scale");
    }

    private Rescaling rescaling(Rescaling otherwise) {
        if (arguments.isOn(Option.SCALE)) {
            if (arguments.isOn(Option.STANDARDIZE)) {
                arguments.requireNotBoth(Option.SCALE, Option.STANDARDIZE);
            }
            return Rescaling.RANGE;
        }
        if (arguments.isOn(Option.STANDARDIZE)) {
            return Rescaling.STANDARD;
        }
        return arguments.has(Option.SCALE) || arguments.has(Option.STANDARDIZE) ? Rescaling.NONE : otherwise;
    }

    private Svm machine(SvmType type) {
        Svm svm = Svm.of(arguments.has(Option.TYPE) ? Choices.type(arguments.get(Option.TYPE)) : type)
                .kernel(kernel())
                .gammaScale(scalesGamma(arguments))
                .probabilities(arguments.isOn(Option.PROBABILITY));
        // As in LIBSVM, a value that the type ignores need not be in range.
        double cost = arguments.number(Option.COST, svm.cost());
        double nu = arguments.number(Option.NU, svm.nu());
        double epsilon = arguments.number(Option.EPSILON, svm.epsilon());
        return svm.cost(Axis.COST.appliesTo(svm) ? cost : svm.cost())
                .nu(Axis.NU.appliesTo(svm) ? nu : svm.nu())
                .epsilon(Axis.EPSILON.appliesTo(svm) ? epsilon : svm.epsilon())
                .tolerance(arguments.number(Option.TOLERANCE, svm.tolerance()));
    }

    private Kernel kernel() {
        int degree = arguments.has(Option.DEGREE) ? arguments.get(Option.DEGREE).count(0) : DEFAULT_DEGREE;
        double gamma = scalesGamma(arguments) ? 0 : arguments.number(Option.GAMMA, 0);
        double coef0 = arguments.number(Option.COEF0, 0);
        return switch (arguments.has(Option.KERNEL)
                ? Choices.kernel(arguments.get(Option.KERNEL))
                : Kernel.Type.GAUSSIAN) {
            case LINEAR -> Kernel.linear();
            case POLYNOMIAL -> Kernel.polynomial(degree, gamma, coef0);
            case SIGMOID -> Kernel.sigmoid(gamma, coef0);
            case PRECOMPUTED -> Kernel.precomputed();
            default -> Kernel.gaussian(gamma);
        };
    }

    private Svm withClassWeights(Svm unweighted) {
        Svm svm = unweighted;
        for (Value weight : arguments.all(Option.CLASS_WEIGHT)) {
            int equals = weight.text().lastIndexOf('=');
            if (weight.text().equals("balanced")) {
                svm = svm.balanced(true);
            } else if (equals > 0) {
                double factor = new Value(weight.text().substring(equals + 1), weight.source()).number();
                svm = svm.classWeight(Tokens.normalize(weight.text().substring(0, equals)), factor);
            } else {
                throw weight.expected("'balanced' or LABEL=FACTOR");
            }
        }
        return svm;
    }

    private Svm withLimits(Svm unlimited) {
        Svm svm = unlimited;
        if (arguments.has(Option.SOLVER)) {
            svm = svm.solver(Choices.constant(arguments.get(Option.SOLVER), Solver.values()));
        }
        if (arguments.has(Option.SHRINKING)) {
            svm = svm.shrinking(arguments.isOn(Option.SHRINKING));
        }
        if (arguments.has(Option.CACHE)) {
            svm = svm.cacheMegabytes(arguments.get(Option.CACHE).number());
        }
        if (arguments.has(Option.THREADS)) {
            svm = svm.threads(arguments.get(Option.THREADS).count(1));
        }
        if (arguments.has(Option.SEED)) {
            svm = svm.seed(arguments.get(Option.SEED).wholeNumber());
        }
        if (arguments.has(Option.TIME_LIMIT)) {
            double seconds = arguments.get(Option.TIME_LIMIT).number();
            svm = svm.timeLimit(Duration.ofNanos((long) Math.ceil(seconds * 1e9)));
        }
        return svm;
    }

    private void warnOfIgnored(Svm svm) {
        String type = "on the type " + Choices.word(svm.type());
        warnUnless(Axis.COST.appliesTo(svm), type, Option.COST, Option.COSTS, Option.LOG2_COSTS);
        warnUnless(Axis.NU.appliesTo(svm), type, Option.NU, Option.NUS);
        warnUnless(Axis.EPSILON.appliesTo(svm), type, Option.EPSILON, Option.EPSILONS);

        Kernel.Type family = svm.kernel().type();
        String kernel = "on the " + Choices.word(family) + " kernel";
        warnUnless(Axis.GAMMA.appliesTo(svm), kernel, Option.GAMMA, Option.GAMMAS, Option.LOG2_GAMMAS);
        warnUnless(family == Kernel.Type.POLYNOMIAL, kernel, Option.DEGREE);
        warnUnless(KernelSpec.of(svm.kernel()).hasCoef0(), kernel, Option.COEF0);
    }

    private void warnUnless(boolean used, String where, Option... options) {
        for (Option option : options) {
            if (!used && arguments.has(option)) {
                console.warn(option + " has no effect " + where);
            }
        }
    }
}
