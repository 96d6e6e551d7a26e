package org.hingesvm.internal.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one call, which end when it closes them. The calling thread is one of them.
 *
 * <p>An executor would do, but training hands out thousands of jobs of a millisecond or less, so
 * these threads stay awake briefly before they sleep. One thread gives out jobs, one job at a time; a
 * task that wants workers of its own uses {@link #serial()}.
 */
public final class Workers implements AutoCloseable {
    /** Some milliseconds, which outlasts the serial part of a round. A core that sleeps is slow to wake. */
    private static final int YIELDS_BEFORE_SLEEP = 8_000;

    /** A pause leaves the core to its other hardware thread, which a system call does not. */
    private static final int PAUSES_PER_YIELD = 32;

    private final int count;
    private final List<Thread> helpers = new ArrayList<>();
    private volatile @Nullable Job current;
    private volatile boolean closed;

    /** One part of a job. */
    @FunctionalInterface
    public interface Task {
        /** Does part {@code index}. No two running tasks have the same {@code worker} number. */
        void run(int index, int worker);
    }

    public Workers(int count) {
        this.count = count;
    }

    /** Workers that run everything on the calling thread, and need no closing. */
    public static Workers serial() {
        return new Workers(1);
    }

    public int count() {
        return count;
    }

    /** Runs the tasks 0 to {@code taskCount - 1}, waits for them, and rethrows the first failure. */
    public void forEach(int taskCount, Task task) {
        if (count == 1 || taskCount <= 1) {
            for (int index = 0; index < taskCount; index++) {
                task.run(index, 0);
            }
            return;
        }
        Job job = new Job(taskCount, task);
        current = job;
        startHelpers(Math.min(count, taskCount) - 1);
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
        job.work(0);
        job.await();
        current = null;
        job.rethrowFailure();
    }

    /** Unlike a bare spin, this lets the JIT and other programs have the core. */
    @SuppressWarnings("ThreadPriorityCheck") // Only speed rests on the scheduler.
    private static void stayAwake() {
        for (int spin = 0; spin < PAUSES_PER_YIELD; spin++) {
            Thread.onSpinWait();
        }
        Thread.yield();
    }

    private void startHelpers(int wanted) {
        while (helpers.size() < wanted) {
            int worker = helpers.size() + 1;
            Thread helper = new Thread(() -> help(worker), "hinge-worker-" + worker);
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
    }

    private void help(int worker) {
        int yields = 0;
        while (!closed) {
            Job job = current;
            if (job != null && job.hasUnclaimedTasks()) {
                job.work(worker);
                yields = 0;
            } else if (yields++ < YIELDS_BEFORE_SLEEP) {
                stayAwake();
            } else {
                LockSupport.park(this);
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        boolean interrupted = false;
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
            while (helper.isAlive()) {
                try {
                    helper.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static final class Job {
        private final Thread owner = Thread.currentThread();
        private final int taskCount;
        private final Task task;
        private final AtomicInteger claimed = new AtomicInteger();
        private final AtomicInteger finished = new AtomicInteger();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Job(int taskCount, Task task) {
            this.taskCount = taskCount;
            this.task = task;
        }

        boolean hasUnclaimedTasks() {
            return claimed.get() < taskCount;
        }

        void work(int worker) {
            for (int index = claimed.getAndIncrement(); index < taskCount; index = claimed.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        task.run(index, worker);
                    }
                } catch (Throwable e) {
                    failure.compareAndSet(null, e);
                }
                if (finished.incrementAndGet() == taskCount && worker != 0) {
                    LockSupport.unpark(owner);
                }
            }
        }

        void await() {
            for (long yields = 0; finished.get() < taskCount; yields++) {
                if (yields < YIELDS_BEFORE_SLEEP) {
                    stayAwake();
                } else {
                    LockSupport.park(this);
                }
            }
        }

        void rethrowFailure() {
            Throwable thrown = failure.get();
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown != null) {
                // Other JVM languages let a user's kernel or listener throw a checked exception.
                throw new IllegalStateException(thrown);
            }
        }
    }
}
