package org.hingesvm.internal.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The shutdown hook that answers Ctrl-C and {@code kill}. Until there is work to lose, the process just ends. From then
 * on the solver is cancelled, and the process waits for the command to write what it has.
 */
final class Interruption implements Runnable {
    /** A reader that has stopped reading our output must not keep the process alive for ever. */
    private static final int PATIENCE_SECONDS = 30;

    /** What {@code --time-limit} is measured on. */
    final LongSupplier clock;

    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile int exitCode;
    private @Nullable Thread solving;
    private boolean hasWorkToLose;

    Interruption() {
        this(System::nanoTime);
    }

    Interruption(LongSupplier clock) {
        this.clock = clock;
    }

    /** Runs a call of the library that a signal may cancel. */
    <T> T cancellable(Supplier<T> work) {
        synchronized (this) {
            solving = Thread.currentThread();
            hasWorkToLose = true;
        }
        try {
            return work.get();
        } finally {
            synchronized (this) {
                solving = null;
                // A thread that is still marked could not write its files.
                Thread.interrupted();
            }
        }
    }

    /** From now on a signal lets the command finish, so that it leaves no temporary file. */
    synchronized void defer() {
        hasWorkToLose = true;
    }

    void finish(int code) {
        exitCode = code;
        finished.countDown();
    }

    @Override
    public void run() {
        synchronized (this) {
            if (!hasWorkToLose || finished.getCount() == 0) {
                return;
            }
            if (solving != null) {
                solving.interrupt();
            }
        }
        try {
            if (finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                Runtime.getRuntime().halt(exitCode);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
