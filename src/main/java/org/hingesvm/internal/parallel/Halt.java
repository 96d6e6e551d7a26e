package org.hingesvm.internal.parallel;

import java.time.Duration;
import java.util.function.LongSupplier;
import org.hingesvm.Status;
import org.jspecify.annotations.Nullable;

/**
 * Tells every thread of a call that it should stop: its time is up, or its caller was interrupted.
 *
 * <p>Stopping has two stages. Once a stop is {@link #requested}, solvers end their search and tidy up, which includes
 * measuring the gap. If that takes more than a short grace, {@link #checkpoint} abandons it too.
 */
public final class Halt {
    private static final long GRACE_NANOS = 500_000_000;

    private final Thread caller;
    private final LongSupplier clock;
    private final long startedAt;
    private final long limitNanos;
    private final long graceAfterLimit;
    private volatile @Nullable Request request;

    private record Request(Status reason, long overdueAt) {}

    /** Thrown through work that was given up. Whoever throws it leaves its state as it was before that work. */
    public static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Abandoned() {
            super("the call was stopped", null, false, false);
        }
    }

    /** Starts the clock, and watches the current thread for interruption. */
    public Halt(@Nullable Duration limit) {
        this(limit, System::nanoTime);
    }

    /** The same on a clock of nanoseconds. Under a limit every poll reads it, so a test can stop at any of them. */
    public Halt(@Nullable Duration limit, LongSupplier clock) {
        this(Thread.currentThread(), clock, clock.getAsLong(), limit, GRACE_NANOS);
    }

    private Halt(Thread caller, LongSupplier clock, long startedAt, @Nullable Duration limit, long graceAfterLimit) {
        this.caller = caller;
        this.clock = clock;
        this.startedAt = startedAt;
        this.graceAfterLimit = graceAfterLimit;
        boolean endless = limit == null || limit.toSeconds() >= Long.MAX_VALUE / 1_000_000_000;
        limitNanos = limit == null || endless ? Long.MAX_VALUE : limit.toNanos();
    }

    /** A halt for the same caller and clock, with an earlier limit. That has no grace: the rest belongs to other work. */
    public Halt within(Duration limit) {
        return new Halt(caller, clock, startedAt, limit, 0);
    }

    public Duration elapsed() {
        return Duration.ofNanos(clock.getAsLong() - startedAt);
    }

    public boolean requested() {
        if (request == null) {
            if (caller.isInterrupted()) {
                request = new Request(Status.CANCELLED, clock.getAsLong() + GRACE_NANOS);
            } else if (limitNanos != Long.MAX_VALUE && clock.getAsLong() - startedAt >= limitNanos) {
                request = new Request(Status.TIME_LIMIT, startedAt + limitNanos + graceAfterLimit);
            }
        }
        return request != null;
    }

    /** Why a stop was requested. */
    public Status reason() {
        Request made = request;
        if (made == null) {
            throw new IllegalStateException("no stop was requested");
        }
        return made.reason();
    }

    /** Whether the grace after a request has run out. */
    public boolean overdue() {
        Request made = requested() ? request : null;
        return made != null && clock.getAsLong() - made.overdueAt() >= 0;
    }

    /** Throws {@link Abandoned} if the stop is overdue. */
    public void checkpoint() {
        if (overdue()) {
            throw new Abandoned();
        }
    }
}
