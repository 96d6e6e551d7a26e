package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.internal.cli.Shell.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The help is complete, and true. */
class HelpTest {
    private Shell shell;

    @BeforeEach
    void openShell(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "train", "predict", "scale", "tune", "inspect", "completion"})
    void everyCommandHasExamplesAndEveryOptionIsInTheManual(String command) throws IOException {
        String help = shell.hinge(command + " --help").ok().out();
        assertThat(help).startsWith("Usage: hinge " + command).contains("Examples:\n  hinge " + command);
        assertThat(help.lines()).allMatch(line -> line.length() <= 80);
        assertThat(shell.hinge("help " + command).out()).isEqualTo(help);
        assertThat(shell.hinge("--help").ok().out()).contains("\n  " + command + " ");
        List<String> options = Arrays.stream(help.split("\\s+"))
                .filter(word -> word.matches("--[-\\w]+"))
                .toList();
        assertThat(Files.readString(Path.of("docs/command-line.md"))).contains(options);
        assertThat(shell.hinge("completion").out()).contains(options);
    }

    @Test
    void noCommandIsAnErrorThatListsThem() {
        Result run = shell.hinge("");
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err()).contains("Commands:");
    }

    @Test
    void bashCompletesOptionsAndTheirValues() throws Exception {
        shell.write("script", shell.hinge("completion").ok().out() + """
   offer() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"; _complete_hinge; echo "${COMPREPLY[*]}"; }
   offer hinge train --ker
   offer hinge tune --metric bal
   """);
        assertThat(shell.sh("bash script").ok().out()).isEqualTo("--kernel\nbalanced-accuracy\n");
    }
}
