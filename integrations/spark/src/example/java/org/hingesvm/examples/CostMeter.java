package org.hingesvm.examples;

import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Measures a piece of work. CPU time is that of whole processes, so the executors must be this JVM's children. */
final class CostMeter extends SparkListener {
    private volatile long resultBytes;
    private volatile int jobs;

    /** The CPU seconds include compiling and garbage collection. */
    record Cost<T>(T result, double driverCpu, double executorCpu, double wall, int jobs, double megabytesToDriver) {}

    static <T> Cost<T> of(SparkContext spark, Supplier<T> work) throws TimeoutException {
        CostMeter meter = new CostMeter();
        spark.listenerBus().waitUntilEmpty();
        spark.addSparkListener(meter);
        ProcessHandle self = ProcessHandle.current();
        double driver = cpu(Stream.of(self));
        double executors = cpu(self.children());
        long start = System.nanoTime();
        T result = work.get();
        double wall = (System.nanoTime() - start) / 1e9;
        driver = cpu(Stream.of(self)) - driver;
        executors = cpu(self.children()) - executors;
        spark.listenerBus().waitUntilEmpty();
        spark.removeSparkListener(meter);
        return new Cost<>(result, driver, executors, wall, meter.jobs, meter.resultBytes / (double) (1 << 20));
    }

    private static double cpu(Stream<ProcessHandle> processes) {
        return processes
                        .flatMap(process -> process.info().totalCpuDuration().stream())
                        .mapToLong(Duration::toMillis)
                        .sum()
                / 1e3;
    }

    @Override
    public void onJobStart(SparkListenerJobStart job) {
        jobs++;
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
        if (task.taskMetrics() != null) {
            resultBytes += task.taskMetrics().resultSize();
        }
    }
}
