package org.hingesvm.internal.cli.args;

/** The prose of the help pages. */
final class HelpText {
    static final String OVERVIEW = """

            Examples:
              hinge auto --label-column species datasets/penguins.csv penguins.model
              hinge train datasets/heart_scale heart.model
              hinge predict datasets/heart_scale heart.model heart.out
              hinge tune --scale datasets/wine wine.model

            Exit codes: 0 done; 1 an error; 3 a usable result short of the tolerance.
            HINGE_OPTS holds options for Java, such as -Xmx8g for a heap of 8 GB.""";

    private static final String DATA_AND_MODEL = """

            DATA is LIBSVM text, CSV or ARFF, and may be compressed. MODEL is by default \
            DATA's name plus .model, in the current folder. A file named - is standard input or output.""";

    private HelpText() {}

    static String summary(Command command) {
        return switch (command) {
            case AUTO -> "Go from raw data to a good model, choosing every setting.";
            case TRAIN -> "Train a model, or score settings by cross-validation.";
            case PREDICT -> "Apply a model to data, and score it if the data has labels.";
            case SCALE -> "Scale each feature into a range, as svm-scale does.";
            case TUNE -> "Search for the best C and gamma, then train with them.";
            case INSPECT -> "Describe a model, or export it for LIBSVM or as ONNX.";
            case COMPLETION -> "Print a script that lets bash complete hinge's options.";
        };
    }

    static String details(Command command) {
        return switch (command) {
            case TRAIN -> DATA_AND_MODEL + " Ctrl-C stops early and writes the model reached.\n";
            case AUTO ->
                DATA_AND_MODEL + " A table needs --label-column. auto tells classes from a regression, leaves out ids,"
                        + " encodes and standardises the columns, searches for C and gamma, and trains.\n";
            case TUNE ->
                DATA_AND_MODEL + " Ctrl-C ends the search, prints the best setting so far and writes no model.\n";
            case PREDICT -> """

                    OUTPUT gets one prediction for each row of DATA. A file named - is standard input or output.
                    """;
            case SCALE -> """

                    The result goes to standard output. 'hinge train --scale' does this step for you, \
                    and keeps the ranges in the model.
                    """;
            case INSPECT, COMPLETION -> "";
        };
    }

    static String examples(Command command) {
        return switch (command) {
            case AUTO -> """
                      hinge auto --label-column species datasets/penguins.csv penguins.model
                      hinge auto --holdout 0.2 datasets/diabetes\
                    """;
            case TRAIN -> """
                      hinge train -c 4 -g 0.05 datasets/heart_scale heart.model
                      hinge train --scale -v 5 datasets/wine
                      hinge train --type epsilon-svr --cost 100 --scale datasets/diabetes
                      hinge train -b 1 --label-column species datasets/iris.csv iris.model\
                    """;
            case PREDICT -> """
                      hinge predict datasets/heart_scale heart.model heart.out
                      hinge predict --decision-values datasets/heart_scale heart.model -
                      hinge predict -b 1 --plot iris.png datasets/iris.csv iris.model iris.out\
                    """;
            case SCALE -> """
                      hinge scale -s wine.ranges datasets/wine > wine.scaled
                      hinge scale -r wine.ranges datasets/wine -o wine.again\
                    """;
            case TUNE -> """
                      hinge tune --scale --plot wine.png datasets/wine wine.model
                      hinge tune --search climb datasets/heart_scale
                      hinge tune --metric auc -c 0.1,1,10 --log2g -9,-1,2 datasets/heart_scale\
                    """;
            case INSPECT -> """
                      hinge inspect wine.model
                      hinge inspect --export-onnx wine.onnx wine.model
                      hinge inspect --export-model plain.model --export-ranges ranges wine.model\
                    """;
            case COMPLETION -> "  hinge completion > hinge.bash && . ./hinge.bash";
        };
    }
}
