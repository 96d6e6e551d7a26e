package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.hingesvm.Model;
import org.hingesvm.internal.cli.Shell.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a real process shows: streams, signals, exit codes and the archive. */
class ProcessIT {
    private Shell shell;

    @BeforeEach
    void openShell(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @Test
    void theStandInsWorkInPipesWithLibsvmsDefaultNames() throws Exception {
        Result run = shell.sh("""
   ln -s "$P/bin/svm-scale" scaler
   ./scaler "$P/datasets/wine" > wine.scaled
   rm scaler
   "$P/bin/svm-train" -q -w9 2 "$PWD/wine.scaled"
   cat wine.scaled | "$P/bin/svm-predict" - wine.scaled.model /dev/stdout | cat
   """).ok();
        assertThat(run.out()).matches("([123]\n){178}");
        assertThat(run.err()).matches("warning: the weight of class 9 [^\n]*\nAccuracy = [^\n]*\n");
    }

    @Test
    void aSignalWritesTheModelReachedAndExitsWith3() throws Exception {
        shell.writeNoise("noise");
        shell.write("m", "old");
        // The live line shows when there is work to lose.
        Result run = signalled("train -c 1e6 --time-limit 200 noise m", "[1-9]\\d* support vectors");
        assertThat(run.code()).isEqualTo(3);
        assertThat(run.err()).contains("was interrupted at a gap of");
        assertThat(Model.read(shell.folder().resolve("m")).classes()).hasSize(2);
        assertThat(shell.files()).containsExactlyInAnyOrder("noise", "m", ".out", ".err");
    }

    @Test
    void aSignalDuringASearchLeavesTheOldModel() throws Exception {
        shell.writeNoise("noise");
        shell.write("m", "old");
        Result run = signalled("tune --time-limit 200 noise m", "problems solved");
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err()).contains("none was written");
        assertThat(shell.read("m")).isEqualTo("old");
    }

    /** Runs a command as on a terminal, and signals it once standard error shows the cue. */
    private Result signalled(String command, String cue) throws Exception {
        Process process = shell.start("HINGE_OPTS=-Dhinge.terminal=true exec \"$P/bin/hinge\" " + command);
        while (process.isAlive()
                && !Pattern.compile(cue).matcher(shell.read(".err")).find()) {
            Thread.sleep(20);
        }
        process.destroy();
        return shell.finish(process);
    }

    @Test
    void aDataFileInTheModelsPlaceIsKept() throws Exception {
        shell.write("test", "-1 3:0.5\n");
        Result run = shell.sh("\"$P/bin/hinge\" train \"$P/datasets/heart_scale\" test");
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err()).contains("holds data");
        assertThat(shell.read("test")).isEqualTo("-1 3:0.5\n");
    }

    @Test
    void rowsOfAnotherWidthThanTheModelsColumnsGetAWarning() throws Exception {
        shell.hinge("train --label-column species datasets/iris.csv @m").ok();
        Result run = shell.sh("for last in 3 4 5; do echo \"1:5 $last:1\" | \"$P/bin/hinge\" predict -q - m out; done")
                .ok();
        String warning =
                "warning: standard input: the largest feature index is %d, but the model's columns are the features 1 to 4";
        assertThat(run.err().lines()).containsExactly(warning.formatted(3), warning.formatted(5));
    }

    @Test
    void runningOutOfMemoryIsExplained() throws Exception {
        shell.write("big", "1 1:1 2:2 3:3 4:4 5:5 6:6 7:7 8:8\n".repeat(300_000));
        Result run = shell.sh("HINGE_OPTS='-Xss1m -Xmx16m' \"$P/bin/hinge\" train big");
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err())
                .startsWith("error: out of memory")
                .contains("HINGE_OPTS=-Xmx")
                .doesNotContain(" -m")
                .hasLineCount(2);
        assertThat(shell.files()).doesNotContain("big.model");
    }

    @ParameterizedTest
    @CsvSource({
        "JAVA_TOOL_OPTIONS, UseG1GC",
        "JDK_JAVA_OPTIONS, UseParallelGC",
        "_JAVA_OPTIONS, UseG1GC",
        "HINGE_OPTS, UseParallelGC"
    })
    void theUsersCollectorAndHeapWin(String variable, String collector) throws Exception {
        Result run = shell.sh(variable + "='-XX:+" + collector + " -XX:MaxRAMPercentage=20 -XX:+PrintFlagsFinal' "
                        + "\"$P/bin/hinge\" train -q \"$P/datasets/heart_scale\" m")
                .ok();
        assertThat(run.err())
                .containsPattern(collector + " += true")
                .containsPattern("MaxRAMPercentage += 20\\.")
                .containsPattern("LoopMaxUnroll += 2 ");
        assertThat(run.out()).isEmpty();
        assertThat(shell.files()).contains("m");
    }

    @Test
    void aJavaWithoutItsDesktopModuleRefusesToPlotBeforeItReadsTheData() throws Exception {
        assertRefusesToPlot("HINGE_OPTS='--limit-modules java.base,java.logging,jdk.management,jdk.incubator.vector'");
    }

    /** Only a Java that finds its fonts through fontconfig can be kept from them. */
    @Test
    @Tag("system-tools")
    void aMachineWithoutFontsRefusesToPlotBeforeItReadsTheData() throws Exception {
        shell.write("fonts.conf", "<fontconfig/>");
        assertRefusesToPlot("FONTCONFIG_FILE=\"$PWD/fonts.conf\" HINGE_OPTS=-Duser.home=.");
    }

    private void assertRefusesToPlot(String setting) throws Exception {
        shell.write("broken", "1 1:x\n");
        Result run = shell.sh(setting + " \"$P/bin/hinge\" train --plot p.png broken m");
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err()).startsWith("error: ").contains("apt install fontconfig fonts-dejavu-core");
        assertThat(shell.files()).doesNotContain("m", "p.png");
    }

    @Test
    void theArchiveRunsThroughALinkWithSpacesAndAccentsInTheCLocale() throws Exception {
        String version = System.getProperty("hinge.version");
        Result run = shell.sh("version=" + version + "\n" + """
   export LC_ALL=C XDG_CACHE_HOME="$PWD/cache"
   name=$(printf 'd\\303\\251j\\303\\240 vu')
   trap 'rm -rf "$name" "$name.model" cache' EXIT
   mkdir "$name"
   tar -xzf "$P/target/hinge-$version.tar.gz" -C "$name"
   home="$name/hinge-$version"
   ln -s "$home/bin/hinge" link
   cp "$home/datasets/heart_scale" "$name/$name"
   ./link --version
   ./link train --config w8a "$name/$name"
   grep gamma "$name.model"
   find cache -name '*.jsa' | grep -q .
   test -f "$home/docs/command-line.md" && test -f "$home/LICENSE"
   for jar in "$home"/lib/*.jar; do grep -q "^${jar##*/}" "$home/NOTICE" || echo "uncredited ${jar##*/}"; done
   """).ok();
        assertThat(run.out())
                .startsWith("hinge " + version + " on Java")
                .endsWith("gamma 0.05\nuncredited hinge.jar\n");
        assertThat(run.err()).isEqualTo("Wrote the model to déjà vu.model\n");
    }
}
