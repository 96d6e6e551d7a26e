package org.hingesvm.internal.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.internal.cli.args.Arguments;
import org.hingesvm.internal.cli.args.Option;
import org.hingesvm.internal.cli.args.Value;
import org.hingesvm.internal.io.FileContent;
import org.hingesvm.internal.io.OutputFile;
import org.hingesvm.internal.io.PredictionShapes;
import org.jspecify.annotations.Nullable;

/**
 * Checks the files that a command will write before its work begins: against its inputs, against each other, and
 * against what they hold now. An output replaces only a file of its own kind, unless {@code --force} is given.
 */
final class Outputs {
    private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");
    private static final Path NOWHERE = Path.of("/dev/null");

    private final Arguments arguments;
    private final Console console;
    private final List<Path> inputs = new ArrayList<>();
    private final List<Output> claimed = new ArrayList<>();

    /** Protects these files, and those that options name as inputs. */
    Outputs(Arguments arguments, Console console, List<String> inputFiles) {
        this.arguments = arguments;
        this.console = console;
        List<String> names = new ArrayList<>(inputFiles);
        for (Option option : List.of(Option.WEIGHTS, Option.RESTORE_RANGES)) {
            if (arguments.has(option)) {
                names.add(arguments.get(option).text());
            }
        }
        if (arguments.presetFile() != null) {
            names.add(arguments.presetFile());
        }
        for (String name : names) {
            inputs.add(Path.of(name.equals(Inputs.STANDARD) ? "/dev/stdin" : name));
        }
    }

    /** The second file name, or LIBSVM's default for it. */
    Output claimModel() throws IOException {
        List<String> files = arguments.files();
        if (files.size() > 1) {
            return claim(files.get(1), FileContent.MODEL);
        }
        if (files.get(0).equals(Inputs.STANDARD)) {
            throw new IllegalArgumentException("when DATA is standard input, MODEL must be named too");
        }
        return claim(Path.of(files.get(0)).getFileName() + ".model", FileContent.MODEL);
    }

    /** The output that an option names, if it was given. */
    @Nullable
    Output claim(Option option, FileContent content) throws IOException {
        return arguments.has(option) ? claim(fileName(option), content) : null;
    }

    /** The output for rows of data. It is standard output unless an option names it. */
    Output claimData(Option option) throws IOException {
        return claim(arguments.has(option) ? fileName(option) : Inputs.STANDARD, FileContent.LIBSVM_DATA);
    }

    /** The output for predictions. Only with the model can {@link Output#requireReplaceable} tell earlier ones. */
    Output reservePredictions() throws IOException {
        return reserve(arguments.files().get(2));
    }

    private Output claim(String name, FileContent content) throws IOException {
        Output output = reserve(name);
        output.requireReplaceable(content, PredictionShapes.ANY_MODEL);
        return output;
    }

    private String fileName(Option option) {
        Value value = arguments.get(option);
        if (value.text().isEmpty()) {
            throw value.expected("a file name");
        }
        return value.text();
    }

    private Output reserve(String name) throws IOException {
        if (name.endsWith("/")) {
            throw new IllegalArgumentException(name + ": cannot be written: it names a folder");
        }
        OutputFile file =
                name.equals(Inputs.STANDARD) ? null : OutputFile.check(Path.of(name), inputs.toArray(new Path[0]));
        Output output = file == null || isStandardOutput(file.path()) ? new Output(null) : new Output(file);
        for (Output other : claimed) {
            if (output.collidesWith(other)) {
                throw new IllegalArgumentException("two outputs would both go to " + output);
            }
        }
        if (output.file == null) {
            console.takeOutput();
        }
        claimed.add(output);
        return output;
    }

    private static boolean isStandardOutput(Path path) throws IOException {
        return !path.equals(NOWHERE)
                && Files.exists(path)
                && Files.exists(STANDARD_OUTPUT)
                && Files.isSameFile(path, STANDARD_OUTPUT);
    }

    /** A file, or standard output. */
    final class Output {
        private final @Nullable OutputFile file;

        private Output(@Nullable OutputFile file) {
            this.file = file;
        }

        /** Whether writing would replace a file that holds something. */
        boolean replacesFile() throws IOException {
            return file != null && file.replacesFile() && Files.size(file.path()) > 0;
        }

        /** Refuses to replace a file of another kind, as {@code hinge train TRAIN TEST} would. */
        void requireReplaceable(FileContent content, PredictionShapes predictions) throws IOException {
            if (file != null && file.replacesFile() && !arguments.isOn(Option.FORCE)) {
                FileContent old = FileContent.of(file.path(), predictions);
                if (!content.mayReplace(old)) {
                    throw new IllegalArgumentException(this + ": this file holds " + old.description()
                            + ", so it is not overwritten; name another, or give --force");
                }
            }
        }

        void write(OutputFile.Content content) throws IOException {
            if (file == null) {
                OutputStream buffered = new BufferedOutputStream(console.out);
                content.writeTo(buffered);
                buffered.flush();
            } else {
                if (Files.isRegularFile(file.path()) || Files.notExists(file.path())) {
                    console.interruption.defer();
                }
                file.write(content);
            }
        }

        private boolean collidesWith(Output other) {
            return file == null ? other.file == null : other.file != null && file.collidesWith(other.file);
        }

        @Override
        public String toString() {
            return file == null ? "standard output" : file.path().toString();
        }
    }
}
