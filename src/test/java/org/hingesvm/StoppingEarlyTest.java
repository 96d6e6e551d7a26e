package org.hingesvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.hingesvm.testing.Reference;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StoppingEarlyTest {
    private final Dataset data = Samples.blobs(4200, 6, 2, 1, 1);
    private final Svm svm = Svm.classifier().kernel(Kernel.gaussian(0.5)).cost(100);

    @AfterEach
    void clearTheFlag() {
        Thread.interrupted();
    }

    @ParameterizedTest
    @EnumSource(Solver.class)
    void anInterruptionGivesTheFeasibleModelReachedAndItsTrueGap(Solver solver) {
        Thread caller = Thread.currentThread();
        Training training = svm.solver(solver)
                .shrinking(false)
                .onProgress(progress -> {
                    if (progress.supportVectorCount() > 200) {
                        caller.interrupt();
                    }
                })
                .train(data);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(training.report().status()).isEqualTo(Status.CANCELLED);
        assertThat(training.model().supportVectorCount()).isGreaterThan(200);
        assertThat(training.report().gap())
                .isGreaterThan(0.01)
                .isCloseTo(Reference.gap(svm, training, data), within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(SvmType.class)
    void aTimeLimitThatHasPassedStillGivesAUsableModel(SvmType type) {
        Dataset classes = Samples.blobs(600, 6, 4, 1, 2);
        Svm hurried = Svm.of(type).probabilities(true).timeLimit(Duration.ofNanos(1));

        Training training = hurried.train(classes);

        assertThat(training.report().status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(training.model().predict(classes)).hasSize(600);
        assertThat(Reference.text(training.model())).doesNotContain("NaN", "nan");
        assertThat(hurried.crossValidate(classes, 3).status()).isEqualTo(Status.TIME_LIMIT);
    }

    @Test
    void aSlowKernelIsAbandonedInMidRound() {
        AtomicLong calls = new AtomicLong();
        Thread caller = Thread.currentThread();
        Kernel slow = Kernel.custom((u, v) -> {
            if (calls.incrementAndGet() > 30_000) {
                caller.interrupt();
                for (long until = System.nanoTime() + 50_000; System.nanoTime() < until; ) {
                    LockSupport.parkNanos(10_000);
                }
            }
            return Reference.kernel(Kernel.gaussian(0.5), u, v);
        });

        Report report = Svm.of(SvmType.ONE_CLASS).kernel(slow).train(data).report();

        assertThat(report.status()).isEqualTo(Status.CANCELLED);
        assertThat(report.gapCoversAllRows()).isFalse();
        assertThat(calls.get()).as("the first gradient alone needs 2100 x 4200").isLessThan(200_000);
    }

    @Test
    void aSmallProblemThatIsStoppedKeepsItsWork() {
        AtomicLong calls = new AtomicLong();
        Thread caller = Thread.currentThread();
        Kernel counted = Kernel.custom((u, v) -> {
            if (calls.incrementAndGet() == 10_000) {
                caller.interrupt();
            }
            return Reference.kernel(Kernel.gaussian(0.5), u, v);
        });

        Training training = svm.kernel(counted).train(Samples.heart());

        assertThat(training.report().status()).isEqualTo(Status.CANCELLED);
        assertThat(training.model().supportVectorCount()).isBetween(20, 50);
    }

    @Test
    void progressCountsTheProblemsAndEndsWithinTheTolerance() {
        List<Progress> updates = new ArrayList<>();

        svm.threads(1).onProgress(updates::add).train(Samples.scaledWine());

        Progress last = updates.get(updates.size() - 1);

        assertThat(last.gap()).isLessThanOrEqualTo(last.tolerance());
        assertThat(last.problemCount()).isEqualTo(3);
        assertThat(last.problemsDone()).isEqualTo(2);
    }
}
