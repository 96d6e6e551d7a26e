package org.hingesvm.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.hingesvm.internal.cli.args.Arguments;
import org.hingesvm.internal.cli.args.Command;
import org.hingesvm.internal.cli.args.Help;
import org.hingesvm.internal.cli.args.Option;

/** Runs the command that the first word names, and turns whatever goes wrong into a message and an exit code. */
final class Dispatcher {
    private static final List<String> HELP_WORDS = List.of("--help", "-h", "help");

    private Dispatcher() {}

    static int run(List<String> words, Console console) {
        try {
            return dispatch(words, console);
        } catch (IOException | RuntimeException | OutOfMemoryError failure) {
            Failures.explain(failure, console);
            return ExitCode.ERROR;
        }
    }

    private static int dispatch(List<String> words, Console console) throws IOException {
        if (words.isEmpty()) {
            console.note(Help.overview().stripTrailing());
            return ExitCode.ERROR;
        }
        if (HELP_WORDS.contains(words.get(0))) {
            return print(words.size() > 1 ? Help.of(Command.named(words.get(1))) : Help.overview(), console);
        }
        List<String> flags = words.contains("--") ? words.subList(0, words.indexOf("--")) : words;
        if (flags.contains("--version")) {
            return print(version(), console);
        }
        Command command = Command.named(words.get(0));
        List<String> rest = words.subList(1, words.size());
        // With a value, -h is LIBSVM's switch for shrinking.
        if (flags.contains("--help") || rest.equals(List.of("-h"))) {
            return print(Help.of(command), console);
        }
        return run(command, Arguments.parse(command, rest), console);
    }

    private static int run(Command command, Arguments arguments, Console console) throws IOException {
        if (arguments.isOn(Option.QUIET)) {
            console.beQuiet();
        }
        return switch (command) {
            case TRAIN -> new TrainCommand(arguments, console).run();
            case PREDICT -> new PredictCommand(arguments, console).run();
            case SCALE -> new ScaleCommand(arguments, console).run();
            case TUNE, AUTO -> new TuneCommand(arguments, console, command == Command.AUTO).run();
            case INSPECT -> new InspectCommand(arguments, console).run();
            case COMPLETION -> print(Help.completion(), console);
        };
    }

    private static int print(String text, Console console) throws IOException {
        console.result(text);
        return ExitCode.DONE;
    }

    private static String version() {
        String version = Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
        return "hinge " + version + " on Java " + System.getProperty("java.version") + "\n";
    }
}
