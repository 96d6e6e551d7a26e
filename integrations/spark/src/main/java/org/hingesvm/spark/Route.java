package org.hingesvm.spark;

import org.apache.spark.SparkContext;
import org.hingesvm.internal.distributed.Partitions;

/**
 * Where a fit runs.
 *
 * @param reason why, for the log
 */
record Route(boolean onDriver, String reason) {
    /** Collecting and training hold the rows in several forms at once, and leave room for a kernel cache. */
    private static final int HEAP_PER_BYTE = 8;

    /** On the partitions the driver still solves the working sets, so a cluster must be this many times its size. */
    private static final int CORES_THAT_PAY = 4;

    /** Kernel work grows with the square of the rows. Below so many, the driver's part of it dominates. */
    private static final int KERNEL_ROWS_THAT_PAY = 200_000;

    /** A linear solve takes a few dozen passes, and below so many bytes a pass is quicker than a job. */
    private static final long LINEAR_BYTES_THAT_PAY = 256L << 20;

    /**
     * What the driver and the cluster can do.
     *
     * @param resultBytes the most that one job may send to the driver
     * @param clusterCores those that the partitions can keep busy
     */
    record Machines(long heapBytes, long resultBytes, int driverCores, int clusterCores) {
        static Machines of(SparkContext spark, Partitions partitions) {
            return new Machines(
                    Runtime.getRuntime().maxMemory(),
                    partitions.resultLimit(),
                    Runtime.getRuntime().availableProcessors(),
                    (int) Math.min(
                            spark.defaultParallelism(),
                            (long) partitions.stats().size() * spark.getConf().getInt("spark.task.cpus", 1)));
        }

        /** Rows grow a little on their way to the driver. */
        boolean driverHolds(long bytes) {
            return bytes <= heapBytes / HEAP_PER_BYTE && bytes <= resultBytes * 0.8;
        }
    }

    /** The route under a {@code localMegabytes} that the user has set. */
    static Route byLimit(long bytes, double localBytes) {
        return bytes <= localBytes
                ? new Route(true, "they are within localMegabytes")
                : new Route(false, "they exceed localMegabytes");
    }

    /** The route otherwise. Rows within the default of {@code localMegabytes} are never worth a cluster. */
    static Route automatic(int rows, long bytes, boolean isLinear, double localBytes, Machines machines) {
        if (!machines.driverHolds(bytes)) {
            return new Route(false, "they do not fit in the driver's heap or spark.driver.maxResultSize");
        }
        if (bytes <= localBytes || (isLinear ? bytes < LINEAR_BYTES_THAT_PAY : rows < KERNEL_ROWS_THAT_PAY)) {
            return new Route(true, "they fit there, and are too few for a cluster to pay");
        }
        String cores =
                "the partitions have " + machines.clusterCores + " cores to the driver's " + machines.driverCores;
        return machines.clusterCores >= CORES_THAT_PAY * machines.driverCores
                ? new Route(false, cores)
                : new Route(true, "they fit there, and " + cores);
    }
}
