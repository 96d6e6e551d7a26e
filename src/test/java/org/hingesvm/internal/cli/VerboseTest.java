package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.internal.cli.Shell.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The log belongs to a process, so each of these starts one, as on a terminal. */
class VerboseTest {
    private Shell shell;

    @BeforeEach
    void openShell(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    private Result run(String javaOption, String line) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> words = new ArrayList<>(List.of(java, "-Dhinge.terminal=true", javaOption));
        words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        words.addAll(List.of(line.split(" ")));
        words.addAll(List.of("datasets/wine", shell.folder().resolve("m").toString()));
        return shell.finish(new ProcessBuilder(words)
                        .redirectOutput(shell.folder().resolve(".out").toFile())
                        .redirectError(shell.folder().resolve(".err").toFile())
                        .start())
                .ok();
    }

    @Test
    void showsTheLogOnStandardErrorAndChangesNoResult() throws Exception {
        Result plain = shell.hinge("train -b 1 datasets/wine @plain").ok();

        Result verbose = run("-Xshare:auto", "train -b 1 --verbose");

        assertThat(verbose.out()).isEqualTo(plain.out());
        assertThat(shell.read("m")).isEqualTo(shell.read("plain"));
        assertThat(verbose.err())
                .contains("3 one-vs-one problems", "solving class 2 vs 3", "inner fold 5", "CONVERGED", "phase solve")
                .contains("warning: the features look badly scaled", "without --scale")
                .doesNotContain("DEBUG", "\r");
    }

    @Test
    void aSearchLogsItsFoldsAndScores() throws Exception {
        assertThat(run("-Xshare:auto", "tune --verbose --scale -v 2 -c 1,2 -g 0.5")
                        .err())
                .contains("searching 2 settings on 2 folds", "without fold 2, C 2.0, gamma 0.5", "phase search")
                .containsPattern("ACCURACY \\S+ at C 1.0, gamma 0.5");
    }

    @Test
    void withoutItNoLoggerIsEvenLoaded() throws Exception {
        Result run = run("-verbose:class", "train --scale");

        assertThat(run.out()).contains("Total nSV", Main.class.getName()).doesNotContain("org.slf4j.LoggerFactory");
    }
}
