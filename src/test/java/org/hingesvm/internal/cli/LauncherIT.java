package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.internal.cli.Shell.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher's decisions, in a checkout whose Maven and Java only note that they were called. */
class LauncherIT {
    private Shell shell;

    @BeforeEach
    void openShell(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    private Result inCheckout(String script) throws Exception {
        return shell.sh("""
   mkdir -p 'a b/bin' 'a b/conf' 'a b/src/main' tools jdk/bin
   cp "$P/bin/hinge" 'a b/bin/'
   cp "$P/conf/jvm.options" 'a b/conf/'
   touch 'a b/pom.xml' 'a b/src/main/A.java'
   cat > tools/mvn <<'END'
   #!/bin/sh
   echo build >> calls
   sleep "${BUILD_SECONDS:-0}"
   mkdir -p 'a b/target/lib' && touch 'a b/target/lib/hinge.jar' && test ! -e broken
   END
   cat > jdk/bin/java <<'END'
   #!/bin/sh
   case $* in
     -version) echo "openjdk version \\"${VERSION:-17.0.1}\\"" >&2 ;;
     *Rehearsal*) echo rehearse $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS $_JAVA_OPTIONS >> calls; echo noise; exit 1 ;;
     *) echo run >> calls; printf '<%s>' "$@" ;;
   esac
   END
   chmod +x tools/mvn jdk/bin/java
   export PATH="$PWD/tools:$PATH" JAVA_HOME="$PWD/jdk"
   hinge() { 'a b/bin/hinge' "$@"; }
   """ + script);
    }

    @Test
    void passesEveryWordOnAndGoesWithoutAnArchiveThatCannotBeMade() throws Exception {
        Result run = inCheckout("HINGE_OPTS='-Da=1 *' hinge train 'x y' '' '*'").ok();
        assertThat(run.out())
                .contains("<-Da=1><*><-cp>")
                .endsWith("Main><train><x y><><*>")
                .doesNotContain("noise", "SharedArchiveFile");
    }

    @Test
    void buildsAndRehearsesOnlyAfterAChange() throws Exception {
        inCheckout("hinge; hinge; sleep 1; rm 'a b/src/main/A.java'; hinge; touch -t 200001010000 jdk/bin/java; hinge")
                .ok();
        assertThat(shell.read("calls"))
                .isEqualToIgnoringWhitespace("build rehearse run run build rehearse run rehearse run");
    }

    @Test
    void twoAtOnceBuildOnce() throws Exception {
        inCheckout("export BUILD_SECONDS=0.5; hinge & hinge; wait $!").ok();
        assertThat(shell.read("calls").lines())
                .containsOnlyOnce("build")
                .filteredOn("run"::equals)
                .hasSize(2);
    }

    @Test
    void aBuildThatFailedOrWasKilledIsRedone() throws Exception {
        Result run = inCheckout(
                        "touch broken; hinge || echo failed; rm broken; hinge; sh -c 'echo $$' > 'a b/target/launcher.lock'; hinge")
                .ok();
        assertThat(run.out()).startsWith("failed");
        assertThat(run.err()).contains("error: the build failed");
        assertThat(shell.read("calls").lines()).filteredOn("build"::equals).hasSize(3);
    }

    @Test
    void buildsWhereLinksCannotBeMade() throws Exception {
        inCheckout("printf '#!/bin/sh\\nexit 1\\n' > tools/ln; chmod +x tools/ln; hinge")
                .ok();
        assertThat(shell.read("calls")).isEqualToIgnoringWhitespace("build rehearse run");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"mkdir | error: cannot lock the build", "echo $$ > | if it is not building Hinge, remove that file"
            })
    void aLockThatNeverComesFreeIsExplained(String makeLock, String message) throws Exception {
        Result run = inCheckout("echo '#!/bin/sh' > tools/sleep; chmod +x tools/sleep; mkdir 'a b/target'; " + makeLock
                + " 'a b/target/launcher.lock'; hinge");
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
   JAVA_TOOL_OPTIONS=-XX:+UseG1GC                        | -XX:+UseSerialGC
   JDK_JAVA_OPTIONS='-ea "-XX:+UseZGC"'                  | -XX:+UseSerialGC
   _JAVA_OPTIONS=-XX:+UseShenandoahGC                    | -XX:+UseSerialGC
   HINGE_OPTS=-XX:+UseParallelGC                         | -XX:+UseSerialGC
   JDK_JAVA_OPTIONS='"@my options"'                      | -XX:+UseSerialGC
   JAVA_TOOL_OPTIONS=-XX:Flags=flags                     | -XX:+UseSerialGC
   JAVA_TOOL_OPTIONS=-XX:MaxRAMPercentage=10             | -XX:MaxRAMPercentage=75
   JAVA_TOOL_OPTIONS=-XX:MaxRAMFraction=8                | -XX:MaxRAMPercentage=75
   JDK_JAVA_OPTIONS=-XX:InitialRAMPercentage=1           | -XX:InitialRAMPercentage=3
   JAVA_TOOL_OPTIONS=-XX:FreqInlineSize=325              | -XX:FreqInlineSize=40
   HINGE_OPTS=-XX:-TieredCompilation                     | -XX:CompileCommand=CompileThresholdScaling,
   JAVA_TOOL_OPTIONS=-Xlog:gc:file=log                   | -Xlog:disable
   JAVA_TOOL_OPTIONS="-Dchild='-ea -XX:+UseG1GC -Xmx1g'" |
   JAVA_TOOL_OPTIONS='-XX:-UseG1GC -XX:CompileCommand=a' |
   JAVA_TOOL_OPTIONS='-Dunclosed="a b'                   |
   JDK_JAVA_OPTIONS='@itself -ea'                        |
   """)
    void aUsersChoiceReplacesThatDefaultAndNoOther(String setting, String replaced) throws Exception {
        Result run = inCheckout("""
   printf '# not -Xmx1g, it'"'"'s a comment\\n-XX:VMOptionsFile=inner' > 'my options'
   echo -XX:+UseG1GC > inner; echo +UseG1GC > flags; echo @itself > itself
   export %s
   hinge tune
   """.formatted(setting)).ok();
        List<String> defaults = new ArrayList<>(List.of("-Xlog:disable", "-XX:InitialRAMPercentage=3"));
        Files.readAllLines(Path.of("conf/jvm.options")).stream()
                .filter(line -> line.startsWith("-"))
                .forEach(line -> defaults.addAll(List.of(line.split(" "))));

        assertThat(defaults)
                .filteredOn(option -> !run.out().contains("<" + option + ">"))
                .hasSize(replaced == null ? 0 : 1)
                .allMatch(option -> option.startsWith(replaced));
        assertThat(run.out()).endsWith("Main><tune>");
        assertThat(shell.read("calls")).as("the archive is made without it").contains("rehearse\n");
    }

    @Test
    void refusesAnOldJava() throws Exception {
        Result run = inCheckout("VERSION=11.0.2 hinge");
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err()).contains("needs Java 17 or later");
    }
}
