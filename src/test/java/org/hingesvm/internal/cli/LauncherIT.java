package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.hingesvm.internal.cli.Shell.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
   touch 'a b/conf/jvm.options' 'a b/pom.xml' 'a b/src/main/A.java'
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
     *Rehearsal*) echo rehearse >> calls; echo noise; exit 1 ;;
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
                        "touch broken; hinge || echo failed; rm broken; hinge; ln -s $(sh -c 'echo $$') 'a b/target/launcher.lock'; hinge")
                .ok();
        assertThat(run.out()).startsWith("failed");
        assertThat(run.err()).contains("error: the build failed");
        assertThat(shell.read("calls").lines()).filteredOn("build"::equals).hasSize(3);
    }

    @Test
    void refusesAnOldJava() throws Exception {
        Result run = inCheckout("VERSION=11.0.2 hinge");
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err()).contains("needs Java 17 or later");
    }
}
