package org.hingesvm.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void everyTaskOfEveryJobRunsOnce() {
        int[] runs = new int[37];
        try (Workers workers = new Workers(4)) {
            for (int job = 0; job < 500; job++) {
                workers.forEach(runs.length, (task, worker) -> runs[task]++);
            }
        }
        assertThat(runs).containsOnly(500);
    }

    @Test
    void aFailureReachesTheCallerAndTheWorkersCarryOn() {
        int[] runs = new int[8];
        try (Workers workers = new Workers(3)) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> workers.forEach(100, (task, worker) -> {
                        throw new IllegalStateException();
                    }));
            workers.forEach(runs.length, (task, worker) -> runs[task]++);
        }
        assertThat(runs).containsOnly(1);
    }
}
