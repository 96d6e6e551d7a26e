package org.hingesvm.loopback;

import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.ExternalClusterManager;
import org.apache.spark.scheduler.SchedulerBackend;
import org.apache.spark.scheduler.TaskScheduler;
import org.apache.spark.scheduler.TaskSchedulerImpl;

/**
 * The master {@code local-executors}: Spark's own executors in separate JVMs on 127.0.0.1. Spark's {@code local-cluster}
 * would do, but its master and workers serve web pages even when the UI is off.
 */
public final class LoopbackCluster implements ExternalClusterManager {
    @Override
    public boolean canCreate(String master) {
        return master.equals("local-executors");
    }

    @Override
    public TaskScheduler createTaskScheduler(SparkContext spark, String master) {
        return new TaskSchedulerImpl(spark);
    }

    @Override
    public SchedulerBackend createSchedulerBackend(SparkContext spark, String master, TaskScheduler scheduler) {
        return new ExecutorProcesses((TaskSchedulerImpl) scheduler, spark);
    }

    @Override
    public void initialize(TaskScheduler scheduler, SchedulerBackend backend) {
        ((TaskSchedulerImpl) scheduler).initialize(backend);
    }
}
