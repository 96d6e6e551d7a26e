package org.hingesvm.internal.distributed;

import java.util.List;

/**
 * Estimates the bytes of a round's {@link Selection}s, and limits the working sets by them.
 *
 * @param rows those of all partitions
 * @param members the rows, each counted once for every problem that it takes part in
 * @param rowBytes what an average row takes, however many problems choose it
 * @param memberBytes what each problem that chooses a row adds: its id, its variables and its product
 */
record RoundBudget(int partitions, int problems, long rows, long members, double rowBytes, int memberBytes) {
    /** The driver takes about so many bytes in a round. It is fixed, so that the heap does not steer a solve. */
    private static final long ROUND_BYTES = 128L << 20;

    /** However long the rows are, a smaller working set would waste a job. Only the limit on results goes before this. */
    private static final int LEAST_ROWS = 256;

    /** What a partition sends of a problem besides its members: the extremes, the sums and the arrays' headers. */
    private static final int PART_BYTES = 400;

    static RoundBudget of(List<Shard.Stats> stats, List<Problem> problems) {
        long rows = stats.stream().mapToLong(Shard.Stats::rows).sum();
        return new RoundBudget(
                stats.size(),
                problems.size(),
                rows,
                problems.stream().mapToLong(Problem::rows).sum(),
                (double) stats.stream().mapToLong(Shard.Stats::bytes).sum() / rows + Integer.BYTES,
                Integer.BYTES + (problems.get(0).variablesPerRow() + 1) * Double.BYTES);
    }

    /** The limit on each working set. It aims at half of the limit on results, because the chosen rows may be long ones. */
    int mostRows(long resultLimit) {
        return Math.min(Math.max(LEAST_ROWS, rowsWithin(ROUND_BYTES)), rowsWithin(resultLimit / 2));
    }

    /** How many such problems may share a round, given the few rows that each partition sends of each in any case. */
    long mostProblems(long resultLimit) {
        double room = resultLimit / 2.0;
        double leastRows = 2.0 * Selection.LEAST_VIOLATORS * partitions;
        double partBytes = (double) partitions * PART_BYTES + leastRows * memberBytes;
        return (long) Math.max(room / (partBytes + leastRows * rowBytes), (room - rows * rowBytes) / partBytes);
    }

    private int rowsWithin(long bytes) {
        double room = bytes - (double) partitions * problems * PART_BYTES;
        double besideAllRows = room - rows * rowBytes;
        if (besideAllRows >= (double) members * memberBytes) {
            return Integer.MAX_VALUE;
        }
        // Problems share their rows, so at worst each row comes once.
        return Math.max(1, (int) (Math.max(room / (rowBytes + memberBytes), besideAllRows / memberBytes) / problems));
    }
}
