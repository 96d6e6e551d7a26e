package org.hingesvm.internal.cli.args;

import java.util.ArrayList;
import java.util.List;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;

/** The commands, with the files and options that each takes. */
public enum Command {
    AUTO("auto", 1, "DATA MODEL"),
    TRAIN("train", 1, "DATA MODEL"),
    PREDICT("predict", 3, "DATA MODEL OUTPUT"),
    SCALE("scale", 1, "DATA"),
    TUNE("tune", 1, "DATA MODEL"),
    INSPECT("inspect", 1, "MODEL"),
    COMPLETION("completion", 0, "");

    private static final List<Option> ONE_SETTING = List.of(
            Option.TYPE,
            Option.KERNEL,
            Option.COST,
            Option.GAMMA,
            Option.DEGREE,
            Option.COEF0,
            Option.NU,
            Option.EPSILON,
            Option.START,
            Option.CROSS_VALIDATE);
    private static final List<Option> MANY_SETTINGS = List.of(
            Option.TYPE,
            Option.KERNEL,
            Option.COSTS,
            Option.GAMMAS,
            Option.LOG2_COSTS,
            Option.LOG2_GAMMAS,
            Option.NUS,
            Option.EPSILONS,
            Option.DEGREE,
            Option.COEF0,
            Option.FOLDS,
            Option.METRIC,
            Option.SEARCH,
            Option.SAMPLE,
            Option.HOLDOUT);
    private static final List<Option> SOLVING = List.of(
            Option.SCALE,
            Option.STANDARDIZE,
            Option.PROBABILITY,
            Option.CLASS_WEIGHT,
            Option.WEIGHTS,
            Option.SOLVER,
            Option.TOLERANCE,
            Option.CACHE,
            Option.SHRINKING,
            Option.SEED,
            Option.TIME_LIMIT,
            Option.THREADS,
            Option.VERBOSE,
            Option.CONFIG);
    private static final List<Option> READING = List.of(
            Option.FORMAT,
            Option.LABEL_COLUMN,
            Option.IGNORE_COLUMN,
            Option.HEADER,
            Option.DELIMITER,
            Option.DECIMAL_MARK,
            Option.ENCODING);
    private static final List<Option> TELLING =
            List.of(Option.REPORT, Option.PLOT, Option.FORCE, Option.QUIET, Option.HELP);

    final String word;
    final int requiredFiles;
    private final String files;

    Command(String word, int requiredFiles, String files) {
        this.word = word;
        this.requiredFiles = requiredFiles;
        this.files = files;
    }

    public static Command named(String word) {
        List<String> words = new ArrayList<>();
        for (Command command : values()) {
            if (command.word.equals(word)) {
                return command;
            }
            words.add(command.word);
        }
        throw new UsageException("'" + word + "' is not a command" + Spelling.suggest(word, words), null);
    }

    /** In the order of the help. */
    List<Option> options() {
        return switch (this) {
            case TRAIN -> join(ONE_SETTING, SOLVING, READING, List.of(Option.CATEGORICAL), TELLING);
            case TUNE, AUTO -> join(MANY_SETTINGS, SOLVING, READING, List.of(Option.CATEGORICAL), TELLING);
            case PREDICT ->
                join(
                        List.of(
                                Option.WRITE_PROBABILITIES,
                                Option.DECISION_VALUES,
                                Option.CSV,
                                Option.KEEP_COLUMN,
                                Option.THREADS),
                        READING,
                        TELLING);
            case SCALE ->
                join(
                        List.of(
                                Option.LOWER,
                                Option.UPPER,
                                Option.TARGET,
                                Option.SAVE_RANGES,
                                Option.RESTORE_RANGES,
                                Option.OUTPUT,
                                Option.FORCE,
                                Option.THREADS),
                        READING,
                        List.of(Option.HELP));
            case INSPECT ->
                List.of(
                        Option.TOP,
                        Option.EXPORT_MODEL,
                        Option.EXPORT_RANGES,
                        Option.EXPORT_ONNX,
                        Option.FORCE,
                        Option.HELP);
            case COMPLETION -> List.of(Option.HELP);
        };
    }

    @Nullable
    Option option(String name) {
        for (Option option : options()) {
            if (name.equals(option.shortName) || name.equals(option.longName)) {
                return option;
            }
        }
        return null;
    }

    /** What the usage line calls each file. */
    List<String> files() {
        return Tokens.split(files);
    }

    String synopsis() {
        List<String> names = files();
        StringBuilder synopsis = new StringBuilder("hinge ").append(word).append(files.isEmpty() ? "" : " [options]");
        for (int index = 0; index < names.size(); index++) {
            synopsis.append(' ').append(index < requiredFiles ? names.get(index) : "[" + names.get(index) + "]");
        }
        return synopsis.toString();
    }

    @SafeVarargs
    private static List<Option> join(List<Option>... groups) {
        List<Option> all = new ArrayList<>();
        for (List<Option> group : groups) {
            all.addAll(group);
        }
        return all;
    }
}
