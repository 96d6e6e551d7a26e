package org.hingesvm.examples;

import java.lang.management.ManagementFactory;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerBlockUpdated;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.storage.BlockUpdatedInfo;

/** Adds up Spark's own figures for some jobs. Read them once the listener bus is empty. */
final class CostMeter extends SparkListener {
    volatile long resultBytes;
    volatile long broadcastBytes;
    volatile long executorNanos;
    volatile long millisBetweenJobs;
    volatile long largestLiveHeap;
    private long lastJobEnd;

    @Override
    public void onJobStart(SparkListenerJobStart job) {
        millisBetweenJobs += lastJobEnd == 0 ? 0 : job.time() - lastJobEnd;
        // The driver is waiting for the executors now, so a full collection delays it least.
        System.gc();
        long live = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        largestLiveHeap = Math.max(largestLiveHeap, live);
    }

    @Override
    public void onJobEnd(SparkListenerJobEnd job) {
        lastJobEnd = job.time();
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
        if (task.taskMetrics() != null) {
            resultBytes += task.taskMetrics().resultSize();
            executorNanos += task.taskMetrics().executorCpuTime();
        }
    }

    /** Counts each broadcast once, where the driver stores its compressed pieces. The tasks' own code is one too. */
    @Override
    public void onBlockUpdated(SparkListenerBlockUpdated update) {
        BlockUpdatedInfo block = update.blockUpdatedInfo();
        if (block.blockId().isBroadcast()
                && block.blockManagerId().isDriver()
                && block.storageLevel().isValid()) {
            broadcastBytes += block.memSize() + block.diskSize();
        }
    }
}
