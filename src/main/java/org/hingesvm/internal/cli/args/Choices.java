package org.hingesvm.internal.cli.args;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hingesvm.Kernel;
import org.hingesvm.Metric;
import org.hingesvm.ReadOptions;
import org.hingesvm.Solver;
import org.hingesvm.SvmType;
import org.hingesvm.Tuner;

/** The words by which the command line knows the library's constants. */
public final class Choices {
    private static final List<String> KERNELS = List.of("linear", "polynomial", "rbf", "sigmoid", "precomputed");

    private Choices() {}

    /** A constant as options and reports spell it. */
    public static String word(Enum<?> constant) {
        return constant == Kernel.Type.GAUSSIAN
                ? "rbf"
                : constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> E constant(Value value, E[] constants) {
        return constants[value.choice(words(constants))];
    }

    public static SvmType type(Value value) {
        return numberedOrNamed(value, SvmType.values(), words(SvmType.values()));
    }

    public static Kernel.Type kernel(Value value) {
        return value.text().equalsIgnoreCase("gaussian")
                ? Kernel.Type.GAUSSIAN
                : numberedOrNamed(value, Kernel.Type.values(), KERNELS);
    }

    /** What a shell can offer after an option. */
    static List<String> of(Option option) {
        return switch (option) {
            case TYPE -> words(SvmType.values());
            case KERNEL -> KERNELS;
            case SOLVER -> words(Solver.values());
            case METRIC -> words(Metric.values());
            case SEARCH -> words(Tuner.Search.values());
            case FORMAT -> words(ReadOptions.Format.values());
            case HEADER -> List.of("yes", "no");
            default -> List.of();
        };
    }

    /** The constants are in the order of LIBSVM's numbers. */
    private static <E> E numberedOrNamed(Value value, E[] constants, List<String> names) {
        int number = value.text().length() == 1 ? value.text().charAt(0) - '0' : -1;
        return constants[number >= 0 && number < names.size() ? number : value.choice(names)];
    }

    private static List<String> words(Enum<?>[] constants) {
        List<String> words = new ArrayList<>();
        for (Enum<?> constant : constants) {
            words.add(word(constant));
        }
        return words;
    }
}
