package org.hingesvm.internal.cli.args;

/** Every option of every command. A {@link Command} lists its own, so a letter can mean two things, as in LIBSVM. */
public enum Option {
    TYPE("-s", "--type", "TYPE", "c-svc (0, the default), nu-svc (1), one-class (2), epsilon-svr (3) or nu-svr (4)."),
    KERNEL(
            "-t",
            "--kernel",
            "KERNEL",
            "linear (0), polynomial (1), rbf (2, the default), sigmoid (3) or precomputed (4)."),
    DEGREE("-d", "--degree", "N", "Degree of the polynomial kernel (default 3)."),
    GAMMA(
            "-g",
            "--gamma",
            "X",
            "Gamma of the kernel (default 1 / the largest feature index), or 'scale' for 1 / (features * their variance)."),
    COEF0("-r", "--coef0", "X", "Constant of the polynomial and sigmoid kernels (default 0)."),
    COST("-c", "--cost", "X", "C, the cost of an error (default 1)."),
    NU("-n", "--nu", "X", "Nu of nu-svc, one-class and nu-svr (default 0.5)."),
    EPSILON("-p", "--epsilon", "X", "The error that epsilon-svr ignores (default 0.1)."),
    SCALE("", "--scale", "", "Scale each feature into [-1, 1]. The model keeps the scaling, and predict applies it."),
    STANDARDIZE("", "--standardize", "", "Like --scale, but to a mean of 0 and a standard deviation of 1."),
    PROBABILITY("-b", "--probability", Option.BIT, "Fit probabilities too (default 0)."),
    CLASS_WEIGHT(
            "",
            "--class-weight",
            "LABEL=X",
            "Multiply the cost of a class by X, also written -wLABEL X. 'balanced' makes all classes count alike."),
    WEIGHTS("", "--weights", "FILE", "One weight for each row of DATA, one to a line."),
    START(
            "",
            "--start",
            "MODEL",
            "Begin from an earlier model, to reach the same optimum sooner. It may be the output."),
    CROSS_VALIDATE("-v", "--folds", "N", "Score by N-fold cross-validation, and write no model."),

    COSTS("-c", "--cost", "X,...", "The values of C to try."),
    GAMMAS("-g", "--gamma", "X,...", "The values of gamma to try, or 'scale'."),
    LOG2_COSTS("", "--log2c", "FROM,TO,STEP", "Try C = 2^FROM to 2^TO (default -5,15,2)."),
    LOG2_GAMMAS("", "--log2g", "FROM,TO,STEP", "Try gamma likewise (default -15,3,2)."),
    NUS("-n", "--nu", "X,...", "The values of nu to try (default 0.05 to 0.7; for nu-svr 0.2,0.5,0.8)."),
    EPSILONS(
            "-p",
            "--epsilon",
            "X,...",
            "The values of epsilon to try (default 0.01, 0.1 and 0.3 times the standard deviation of the targets)."),
    FOLDS("-v", "--folds", "N", "The number of folds (default 5)."),
    METRIC("", "--metric", "METRIC", "accuracy (default), balanced-accuracy, f1 or auc; for regression mse or r2."),
    SEARCH(
            "",
            "--search",
            "METHOD",
            "grid (default) scores every setting. climb scores a few, moving on to better neighbours, and is much quicker."),
    SAMPLE("", "--sample", "N", "Search on about N of the rows, and then train on all."),
    HOLDOUT(
            "",
            "--holdout",
            "FRACTION",
            "Keep this fraction of the rows out of the search and the model, and score the model on them."),

    SOLVER("", "--solver", "SOLVER", "auto (default), p2gp, bb, apg, smo, ipm or ras. All reach the same optimum."),
    TOLERANCE("-e", "--tolerance", "X", "The KKT gap to reach (default 0.001)."),
    CACHE("-m", "--cache", "MB", "Memory for cached kernel rows (default a quarter of the heap)."),
    SHRINKING("-h", "--shrinking", Option.BIT, "Set settled rows aside until the final check (default 1)."),
    SEED("", "--seed", "N", "The seed of the folds and of ras (default 1)."),
    TIME_LIMIT("", "--time-limit", "SECONDS", "Stop after this long, write the model reached and exit with 3."),
    THREADS("", "--threads", "N", "The most threads to use (default one for each core)."),
    CONFIG("", "--config", "FILE", "Take options from a file, or from the preset a9a, w8a or ijcnn1. Flags win."),

    WRITE_PROBABILITIES("-b", "--probability", Option.BIT, "Write the probability of each class too (default 0)."),
    DECISION_VALUES("", "--decision-values", "", "Write the value of each decision function too."),
    CSV(
            "",
            "--csv",
            "",
            "Write CSV with a header: prediction, and a named column for each probability and decision value."),
    KEEP_COLUMN(
            "",
            "--keep-column",
            "COLUMN",
            "Copy a table's column, such as one of ids, to the output; implies --csv. It may repeat."),

    LOWER("-l", "--lower", "X", "The lower limit of each feature (default -1)."),
    UPPER("-u", "--upper", "X", "The upper limit of each feature (default 1)."),
    TARGET("-y", "--target", "LOW HIGH", "Scale the labels too, between these limits."),
    SAVE_RANGES("-s", "--save", "FILE", "Save the ranges, to scale other data alike."),
    RESTORE_RANGES("-r", "--restore", "FILE", "Scale by saved ranges."),
    OUTPUT("-o", "--output", "FILE", "Write here instead of to standard output."),

    TOP("", "--top", "N", "How many of a linear model's largest weights to show (default 10)."),
    EXPORT_MODEL("", "--export-model", "FILE", "Write a plain LIBSVM model."),
    EXPORT_ONNX("", "--export-onnx", "FILE", "Write an ONNX model, with the scaling, encoding and labels."),
    EXPORT_RANGES("", "--export-ranges", "FILE", "Write the model's scaling as a range file for svm-scale -r."),

    FORMAT("", "--format", "FORMAT", "auto (default), libsvm or table. auto also finds ARFF."),
    LABEL_COLUMN("", "--label-column", "COLUMN", "A table's label column, by name or by number from 1; 0 for none."),
    IGNORE_COLUMN("", "--ignore-column", "COLUMN", "Leave out a table's column, such as one of ids. It may repeat."),
    CATEGORICAL(
            "",
            "--categorical",
            "COLUMN",
            "Take a table's column as categories, though it looks like numbers. It may repeat."),
    HEADER("", "--header", "yes|no", "Whether a table starts with the names of its columns."),
    DELIMITER("", "--delimiter", "CHAR", "What separates a table's cells: one character, 'tab' or 'space'."),
    DECIMAL_MARK("", "--decimal-mark", "CHAR", "A table's decimal mark: 'point' or 'comma'."),
    ENCODING("", "--encoding", "NAME", "The encoding of DATA (default UTF-8), such as windows-1252."),

    REPORT("", "--report", "FILE", "Describe the run as JSON."),
    PLOT("", "--plot", "FILE", "Draw the run as a PNG picture."),
    FORCE("", "--force", "", "Let an output replace a file of another kind, such as data or a model."),
    VERBOSE(
            "",
            "--verbose",
            "",
            "Show the solver's log on standard error: its plan, its progress and where the time went."),
    QUIET("-q", "--quiet", "", "Print no progress and no summary. Warnings and errors remain."),
    HELP("", "--help", "", "Show this help.");

    /** LIBSVM's switches take 0 or 1. After the long name, that value may be left out. */
    static final String BIT = "0|1";

    final String shortName;
    final String longName;
    final String valueLabel;
    final String description;

    Option(String shortName, String longName, String valueLabel, String description) {
        this.shortName = shortName;
        this.longName = longName;
        this.valueLabel = valueLabel;
        this.description = description;
    }

    boolean isSwitch() {
        return valueLabel.isEmpty() || valueLabel.equals(BIT);
    }

    /** The description, where a command has other defaults than it gives. */
    String descriptionIn(Command command) {
        if (command != Command.AUTO) {
            return description;
        }
        return switch (this) {
            case TYPE -> "c-svc (0), nu-svc (1), epsilon-svr (3) or nu-svr (4). By default the labels decide.";
            case LOG2_COSTS -> "Try C = 2^FROM to 2^TO (by default, values that suit the data).";
            case LOG2_GAMMAS -> "Try gamma likewise.";
            case METRIC -> "accuracy (default), balanced-accuracy, f1 or auc; for regression r2 (default) or mse.";
            case SEARCH -> "climb (default) scores a few settings, and grid all of them.";
            case SAMPLE -> "Search on about N of the rows (default 5000), and then train on all.";
            case STANDARDIZE ->
                "Scale to a mean of 0 and a standard deviation of 1, as is the default for a table. --standardize=no scales nothing.";
            default -> description;
        };
    }

    boolean takesNumbers() {
        return switch (valueLabel) {
            case "X", "N", "FRACTION", "MB", "SECONDS", "X,...", "FROM,TO,STEP" -> true;
            default -> false;
        };
    }

    /** The option as messages name it. */
    @Override
    public String toString() {
        return shortName.isEmpty() ? longName : shortName + " (" + longName + ")";
    }
}
