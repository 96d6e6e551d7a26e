package org.hingesvm.spark;

import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;

/** Lets a test act on the executor's thread as each task starts, so that a loss comes at an exact point of a run. */
public final class TaskHook implements SparkPlugin, ExecutorPlugin {
    static final Runnable NOTHING = () -> {};

    static volatile Runnable beforeEachTask = NOTHING;

    @Override
    public DriverPlugin driverPlugin() {
        return null;
    }

    @Override
    public ExecutorPlugin executorPlugin() {
        return this;
    }

    @Override
    public void onTaskStart() {
        beforeEachTask.run();
    }
}
