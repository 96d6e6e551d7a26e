package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.hingesvm.internal.cli.args.Command;
import org.hingesvm.testing.ExportedApi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a release promises changes only on purpose: the exported API, the flags and the fields of the reports. */
class PublicSurfaceTest {
    private static final Path PROMISED = Path.of("config/public-surface.txt");
    private static final Path FOUND = Path.of("target/public-surface.txt");

    /** The names in a help page's first column. */
    private static final Pattern FLAG = Pattern.compile("(?m)^  (?:-\\w,|   ) --[-\\w]+");

    @Test
    void isAsPromised(@TempDir Path folder) throws Exception {
        Shell shell = new Shell(folder);
        Set<String> found = new TreeSet<>(ExportedApi.lines());
        found.addAll(flags(shell));
        found.addAll(reportFields(shell));
        List<String> promised = Files.readAllLines(PROMISED);
        // The list only grows: a declaration that has grown keeps its old line beside the new one.
        found.addAll(promised.stream()
                .filter(old -> found.stream().anyMatch(line -> hasGrown(old, line)))
                .toList());
        Files.write(FOUND, found);

        assertThat(found).noneMatch(line -> line.contains(".internal."));
        assertThat(promised.stream().filter(line -> !found.contains(line)))
                .as("promised in %s, but gone", PROMISED)
                .isEmpty();
        assertThat(found.stream().filter(line -> !promised.contains(line)))
                .as("new; to promise them for good, copy %s to %s", FOUND, PROMISED)
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        A: interface           | A: interface extends B    | true
        A: interface extends B | A: interface extends B, C | true
        A: enum [X, Y]         | A: enum [X, Y, Z]         | true
        A: interface extends B | A: interface extends BC   | false
        A: interface extends B | A: interface              | false
        A: interface           | A: sealed interface       | false
        A: enum [X, Y]         | A: enum [X, Z, Y]         | false
        A#f(): void, throws B  | A#f(): void, throws B, C  | false
        """)
    void onlySupertypesAndConstantsMayBeAppended(String old, String line, boolean accepted) {
        assertThat(hasGrown(old, line)).isEqualTo(accepted);
    }

    /** Whether a type's line is the old one with further supertypes or enum constants at its end. */
    private static boolean hasGrown(String old, String line) {
        if (old.contains("#")) {
            return false;
        }
        if (old.contains(": enum [")) {
            return line.startsWith(old.replace("]", ", "));
        }
        return line.startsWith(old + (old.contains(" extends ") ? ", " : " extends "));
    }

    private static List<String> flags(Shell shell) {
        List<String> commands = new ArrayList<>(List.of(""));
        for (Command command : Command.values()) {
            commands.add(command.name().toLowerCase(Locale.ROOT) + " ");
        }
        List<String> lines = new ArrayList<>();
        for (String command : commands) {
            FLAG.matcher(shell.hinge(command + "--help").ok().out())
                    .results()
                    .forEach(flag -> lines.add("hinge " + command + flag.group().strip()));
        }
        return lines;
    }

    /** Between them, these runs write every field. */
    private static List<String> reportFields(Shell shell) throws IOException {
        List<String> lines = new ArrayList<>();
        for (String run : List.of(
                "train -t 1 -w1 2 DATA @classes",
                "train -s 1 DATA @nu",
                "train -s 4 DATA @nu",
                "train -s 1 -v 2 DATA",
                "train -s 3 -v 2 DATA",
                "tune -t 1 -c 1 -g 0.1 -w1 2 -v 2 --holdout 0.2 DATA @classes",
                "tune -s 1 -n 0.5 -g 0.1 -v 2 DATA @classes",
                "tune -s 3 -c 1 -g 0.1 -p 0.1 -v 2 --holdout 0.2 DATA @targets",
                "tune -s 4 -c 1 -n 0.5 -g 0.1 -v 2 DATA @nu",
                "predict DATA @classes @out",
                "predict DATA @targets @out")) {
            shell.hinge(run.replace("DATA", "datasets/heart_scale") + " --report @report")
                    .ok();
            try (JsonParser parser = new JsonFactory().createParser(shell.read("report"))) {
                while (parser.nextToken() != null) {
                    String field = parser.getParsingContext().pathAsPointer().toString();
                    // The phases are free to change.
                    if (parser.currentToken() == JsonToken.FIELD_NAME && !field.startsWith("/seconds/")) {
                        lines.add("report of " + run.substring(0, run.indexOf(' ')) + ": "
                                + field.replaceAll("/\\d+", "/*"));
                    }
                }
            }
        }
        return lines;
    }
}
