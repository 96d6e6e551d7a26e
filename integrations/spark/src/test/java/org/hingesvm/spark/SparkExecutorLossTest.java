package org.hingesvm.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.Svm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Both paths reach the optimum on executors that are other JVMs, although one of them dies in the middle of each fit. */
class SparkExecutorLossTest {
    @Test
    void screeningAndRoundsEachOutliveAnExecutor(@TempDir Path folder) throws Exception {
        Path output = folder.resolve("output");
        ProcessBuilder application = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@jvm.options",
                        "-Xmx1g",
                        "-XX:TieredStopAtLevel=1", // Four short-lived JVMs never earn back the optimising compiler.
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        LosingExecutors.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        application.environment().put("SPARK_LOCAL_IP", "127.0.0.1");

        Process driver = application.start();
        try {
            assertThat(driver.waitFor(10, TimeUnit.MINUTES)).as("it ends").isTrue();
        } finally {
            driver.descendants().forEach(ProcessHandle::destroyForcibly);
            driver.destroyForcibly();
        }

        assertThat(Files.readString(output))
                .contains("linear CONVERGED, read rows again, executors left: 2")
                .contains("rbf CONVERGED, read rows again, executors left: 1");
        assertThat(KktGap.of(Model.read(folder.resolve("linear")), data(2), 1)).isLessThanOrEqualTo(1e-6);
        Model engine = Svm.classifier()
                .kernel(Kernel.gaussian(1))
                .tolerance(1e-6)
                .train(data(3))
                .model();
        double[][] found = Model.read(folder.resolve("rbf")).decisionValues(data(3));
        double[][] expected = engine.decisionValues(data(3));
        for (int row = 0; row < found.length; row++) {
            assertThat(found[row]).containsExactly(expected[row], within(1e-3));
        }
    }

    private static Dataset data(int classes) {
        Dataset.Builder data = Dataset.builder();
        for (double[] row : LosingExecutors.rows(classes)) {
            data.add(row[0], Row.dense(Arrays.copyOfRange(row, 1, row.length)));
        }
        return data.build();
    }
}
