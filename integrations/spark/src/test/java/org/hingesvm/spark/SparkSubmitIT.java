package org.hingesvm.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Submits the example as a user would, to a Spark whose executors are other JVMs and know Hinge only by its bundle. */
class SparkSubmitIT {
    private static final Path DATA = Path.of("../../datasets/heart_scale").toAbsolutePath();
    private static final Path SPARK_JARS = Path.of("target/spark-jars").toAbsolutePath();

    @Test
    void theExampleReachesTheOptimumOnSeparateExecutorsUnderKryo(@TempDir Path folder) throws Exception {
        Path model = folder.resolve("model");
        Path output = folder.resolve("output");
        ProcessBuilder submit = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@jvm.options",
                        "-Xmx1g",
                        "-XX:TieredStopAtLevel=1", // Three short-lived JVMs never earn back the optimising compiler.
                        "-Dspark.ui.enabled=false",
                        "-Dspark.driver.host=127.0.0.1",
                        "-Dspark.serializer=org.apache.spark.serializer.KryoSerializer",
                        "-cp",
                        SPARK_JARS + "/*",
                        "org.apache.spark.deploy.SparkSubmit",
                        "--master=local-executors",
                        "--jars=" + jar("bundle"),
                        "--class=org.hingesvm.examples.SparkExample",
                        jar("examples").toString(),
                        DATA.toString(),
                        "4",
                        model.toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        submit.environment().put("SPARK_LOCAL_IP", "127.0.0.1");

        Process driver = submit.start();
        try {
            assertThat(driver.waitFor(10, TimeUnit.MINUTES)).as("it ends").isTrue();
        } finally {
            driver.descendants().forEach(ProcessHandle::destroyForcibly);
            driver.destroyForcibly();
        }

        assertThat(output).content().contains("CONVERGED after", "training accuracy 0.8");
        assertThat(driver.exitValue()).isZero();
        assertThat(KktGap.of(Model.read(model), Dataset.read(DATA), 1)).isLessThanOrEqualTo(1e-3);
    }

    private static Path jar(String classifier) throws IOException {
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(Path.of("target"), "*-" + classifier + ".jar")) {
            return jars.iterator().next().toAbsolutePath();
        }
    }
}
