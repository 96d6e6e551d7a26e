package org.hingesvm.internal.dual;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import org.hingesvm.Status;
import org.hingesvm.internal.parallel.Halt;
import org.junit.jupiter.api.Test;

class ConvergenceMonitorTest {
    private static final double TOLERANCE = 1e-3;
    private static final int IDLE = 30;
    private static final int SLOW = 200;

    private final ConvergenceMonitor monitor = new ConvergenceMonitor(TOLERANCE, IDLE, SLOW, new Halt(null));

    private record Ending(Status status, int rounds) {}

    /** Feeds the monitor rounds that all lower an objective of −1 by the same gain, until it ends them. */
    private Ending run(IntToDoubleFunction gaps, double gain, int roundsPerSweep) {
        for (int round = 0; round < 100_000; round++) {
            Status status = monitor.check(gaps.applyAsDouble(round), RoundingError.NONE, roundsPerSweep);
            if (status != null) {
                return new Ending(status, round);
            }
            monitor.recordRound(gaps.applyAsDouble(round), gain, -1, true);
        }
        throw new AssertionError("the monitor never ended the run");
    }

    private static RoundingError errorOf(double floor) {
        return new RoundingError(0, 0, 0, 0, floor * 0x1p53);
    }

    @Test
    void theRoundingErrorCountsAgainstTheTolerance() {
        assertThat(monitor.check(8e-4, errorOf(1e-4), 0)).isEqualTo(Status.CONVERGED);
        assertThat(monitor.check(8e-4, errorOf(3e-4), 0)).isNull();
        assertThat(monitor.check(0, errorOf(2e-3), 0)).isEqualTo(Status.STALLED);
    }

    @Test
    void aRoundThatMovesNothingIsAStall() {
        monitor.recordRound(1, 0, -1, false);

        assertThat(monitor.check(1, RoundingError.NONE, 0)).isEqualTo(Status.STALLED);
    }

    @Test
    void gainsThatAreOnlyRoundingAreAStall() {
        Ending ending = run(round -> 1, 1e-16, 0);

        assertThat(ending.status()).isEqualTo(Status.STALLED);
        assertThat(ending.rounds()).isBetween(IDLE, 2 * IDLE);
    }

    @Test
    void realGainsWithoutAHalvingReachTheIterationLimitWhichGrowsWithTheProblem() {
        assertThat(run(round -> 1, 1e-6, 3)).isEqualTo(new Ending(Status.ITERATION_LIMIT, SLOW + 3 * IDLE + 2));
    }

    @Test
    void aGapThatKeepsHalvingMayTakeAnyNumberOfRounds() {
        Ending ending = run(round -> Math.pow(0.5, round / (0.9 * SLOW)), 0, 0);

        assertThat(ending.status()).isEqualTo(Status.CONVERGED);
        assertThat(ending.rounds()).isGreaterThan(8 * SLOW);
    }

    @Test
    void aWiderGapAfterUnshrinkingResetsStallDetection() {
        assertThat(run(round -> 1, 0, 0).status()).isEqualTo(Status.STALLED);
        assertThat(run(round -> 1, 0, 0)).isEqualTo(new Ending(Status.STALLED, 0));

        assertThat(run(round -> 2, 0, 0).rounds()).isGreaterThan(IDLE);
    }
}
