package org.hingesvm.internal.train;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.hingesvm.Progress;
import org.hingesvm.Solver;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backend;
import org.hingesvm.internal.simd.Backends;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What belongs to one call of the library: its threads, clock and memory budget, and what it tells its caller. */
public final class Run implements AutoCloseable {
    private static final double MEGABYTE = 1 << 20;

    private final Settings settings;
    private final Halt halt;
    private final Workers workers;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Duration> phases = new LinkedHashMap<>();
    private final AtomicLong problemsDone = new AtomicLong();
    private final AtomicLong problemCount = new AtomicLong();
    private final long cacheBytes;
    private final @Nullable Logger log;
    private Duration phaseStart = Duration.ZERO;

    /** Starts the clock. The current thread is the one whose interruption cancels the run. */
    public Run(Settings settings) {
        this.settings = settings;
        log = settings.logs() ? LoggerFactory.getLogger("org.hingesvm.solver") : null;
        halt = new Halt(settings.timeLimit(), settings.clock());
        workers = new Workers(settings.threads());
        Runtime heap = Runtime.getRuntime();
        long room = heap.maxMemory() - (heap.totalMemory() - heap.freeMemory());
        Double asked = settings.cacheMegabytes();
        cacheBytes = Math.min(room / 2, asked == null ? heap.maxMemory() / 4 : (long) (asked * MEGABYTE));
    }

    /** Everything that the run may use. */
    public Resources resources() {
        Backend backend = settings.backend();
        return new Resources(backend == null ? Backends.fastest() : backend, workers, cacheBytes, halt);
    }

    /** Logs a warning, unless it has been given before. */
    public synchronized void warn(String warning) {
        if (warnings.add(warning)) {
            LoggerFactory.getLogger(Run.class).warn(warning);
        }
    }

    public boolean logs() {
        return log != null && log.isDebugEnabled();
    }

    /** Adds a line to the solver log. */
    public void log(String format, Object... arguments) {
        if (log != null && log.isDebugEnabled()) {
            log.debug(String.format(Locale.ROOT, format, arguments));
        }
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Books the time since the last phase ended. */
    public void endPhase(String name) {
        Duration now = halt.elapsed();
        phases.put(name, now.minus(phaseStart).plus(phases.getOrDefault(name, Duration.ZERO)));
        log("phase %s: %.3f s", name, now.minus(phaseStart).toNanos() / 1e9);
        phaseStart = now;
    }

    Map<String, Duration> phases() {
        return Collections.unmodifiableMap(new LinkedHashMap<>(phases));
    }

    /** Announces problems that the run is going to solve. */
    public void expectProblems(long count) {
        problemCount.addAndGet(count);
    }

    void problemDone() {
        problemsDone.incrementAndGet();
    }

    Solver requestedSolver() {
        return settings.solver();
    }

    /** The goal of each solve, with a listener that passes progress on to the caller's. */
    public Goal goal(double tolerance) {
        Consumer<Progress> caller = settings.listener();
        Goal.Listener listener = caller == null
                ? Goal.Listener.DEAF
                : (gap, objective, supportVectors, iterations) ->
                        tell(caller, tolerance, gap, objective, supportVectors, iterations);
        return new Goal(settings.solver(), tolerance, settings.shrinking(), settings.seed(), listener, log);
    }

    private synchronized void tell(
            Consumer<Progress> caller, double tolerance, double gap, double objective, int vectors, long steps) {
        caller.accept(new ProgressUpdate(
                gap, tolerance, objective, vectors, steps, problemsDone.get(), problemCount.get(), halt.elapsed()));
    }

    @Override
    public void close() {
        workers.close();
    }
}
