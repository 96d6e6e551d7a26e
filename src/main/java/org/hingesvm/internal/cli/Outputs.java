package org.hingesvm.internal.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.internal.cli.args.Arguments;
import org.hingesvm.internal.cli.args.Option;
import org.hingesvm.internal.io.OutputFile;
import org.jspecify.annotations.Nullable;

/** Checks the places that a command will write before its work begins: against its inputs, and against each other. */
final class Outputs {
    private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");
    private static final Path NOWHERE = Path.of("/dev/null");

    private static final int PEEKED_BYTES = 64;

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
            return claim(files.get(1));
        }
        if (files.get(0).equals(Inputs.STANDARD)) {
            throw new IllegalArgumentException("when DATA is standard input, MODEL must be named too");
        }
        return claim(Path.of(files.get(0)).getFileName() + ".model");
    }

    /** The output that an option names, if it was given. */
    @Nullable
    Output claim(Option option) throws IOException {
        if (!arguments.has(option)) {
            return null;
        }
        if (arguments.get(option).text().isEmpty()) {
            throw arguments.get(option).expected("a file name");
        }
        return claim(arguments.get(option).text());
    }

    Output claim(String name) throws IOException {
        if (name.endsWith("/")) {
            throw new IllegalArgumentException(name + ": cannot be written: it names a folder");
        }
        OutputFile file = name.equals(Inputs.STANDARD) ? null : OutputFile.check(Path.of(name), inputs);
        Output output = file == null || isStandardOutput(file.path()) ? new Output(null) : new Output(file);
        if (output.file != null && holdsData(output.file.path())) {
            throw new IllegalArgumentException(
                    name + ": this file holds data, so it is not overwritten; name another, or remove it");
        }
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

    /** Whether a file starts with a label and an {@code index:value} pair, as in {@code hinge train TRAIN TEST}. */
    private static boolean holdsData(Path path) throws IOException {
        if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(path)) {
            String start = new String(in.readNBytes(PEEKED_BYTES), StandardCharsets.ISO_8859_1);
            return start.indexOf(':') > 0 && start.matches("(?s)[^\\s:]+[ \t]+\\d+:.*");
        }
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
