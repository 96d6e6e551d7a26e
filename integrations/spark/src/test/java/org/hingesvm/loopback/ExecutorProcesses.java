package org.hingesvm.loopback;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkFiles;
import org.apache.spark.executor.CoarseGrainedExecutorBackend;
import org.apache.spark.scheduler.TaskSchedulerImpl;
import org.apache.spark.scheduler.cluster.CoarseGrainedSchedulerBackend;

/** Executors of one core each, two by default, with the driver's JVM options and class path. They fetch the application's jars. */
final class ExecutorProcesses extends CoarseGrainedSchedulerBackend {
    private final int count;
    private final String driverUrl;
    private final List<Process> executors = new ArrayList<>();

    ExecutorProcesses(TaskSchedulerImpl scheduler, SparkContext spark) {
        super(scheduler, spark.env().rpcEnv());
        count = spark.getConf().getInt("spark.executor.instances", 2);
        driverUrl = "spark://" + CoarseGrainedSchedulerBackend.ENDPOINT_NAME() + "@"
                + spark.env().rpcEnv().address().hostPort();
    }

    @Override
    public void start() {
        super.start();
        try {
            for (int id = 0; id < count; id++) {
                executors.add(launch(String.valueOf(id)));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Process launch(String id) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path")));
        command.add(CoarseGrainedExecutorBackend.class.getName());
        command.addAll(List.of("--driver-url", driverUrl, "--app-id", applicationId(), "--executor-id", id));
        command.addAll(List.of("--hostname", "127.0.0.1", "--cores", "1"));
        Path workFolder = Files.createDirectory(Path.of(SparkFiles.getRootDirectory(), "executor-" + id));
        return new ProcessBuilder(command)
                .directory(workFolder.toFile())
                .inheritIO()
                .start();
    }

    @Override
    public boolean sufficientResourcesRegistered() {
        return totalRegisteredExecutors().get() == count;
    }

    @Override
    public void stop() {
        super.stop();
        executors.forEach(Process::destroy);
    }
}
