package org.hingesvm.internal.simd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The back end that a fresh JVM chooses under its options. */
class BackendsIT {
    public static void main(String[] words) {
        System.out.println("chose " + Backends.fastest().name());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-Xint",
                "-XX:TieredStopAtLevel=1",
                "-XX:CompilationMode=quick-only",
                "-XX:-EnableVectorSupport",
                "-XX:-EnableVectorReboxing",
                "-XX:-Inline",
                "-XX:-InlineNatives",
                "-XX:DisableIntrinsic=_VectorBinaryOp",
                "-XX:ControlIntrinsic=-_VectorBinaryOp",
                // A JDK without Graal fails once it wants that compiler, so no method may get hot enough.
                "-XX:+UseJVMCICompiler -XX:CompileThresholdScaling=1000"
            })
    void whereVectorsAreNotCompiledTheLoopsAreScalar(String options) throws Exception {
        assertThat(outputUnder(options)).contains("chose scalar", "Hinge uses its scalar loops: ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:+TieredCompilation", "-XX:-TieredCompilation"})
    void underC2TheyAreVectorLoops(String options) throws Exception {
        assertThat(outputUnder(options)).contains("chose vector");
    }

    private static String outputUnder(String options) throws Exception {
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-XX:+UnlockExperimentalVMOptions",
                "-XX:+UnlockDiagnosticVMOptions");
        java.command().addAll(List.of(options.split(" ")));
        java.command().addAll(List.of("-cp", System.getProperty("java.class.path"), BackendsIT.class.getName()));
        return new String(
                java.redirectErrorStream(true).start().getInputStream().readAllBytes(), UTF_8);
    }
}
