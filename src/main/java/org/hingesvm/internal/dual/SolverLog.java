package org.hingesvm.internal.dual;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.hingesvm.internal.kernel.KernelMatrix;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * The log of one solve, at debug level: its plan, its progress about once a second, and where its time went. The clock
 * steers nothing else.
 */
public final class SolverLog {
    private static final long PROGRESS_NANOS = 1_000_000_000;

    private final @Nullable Logger logger;
    private final int variables;
    private final @Nullable KernelMatrix matrix;
    private final long valuesBefore;
    private final Map<String, Long> phaseNanos = new LinkedHashMap<>();
    private String phase = "set-up";
    private long phaseStart = System.nanoTime();
    private long nextProgress = phaseStart;

    /** Starts the clock. The matrix counts the kernel values, and is null if other machines compute them. */
    public SolverLog(Goal goal, int variables, @Nullable KernelMatrix matrix) {
        Logger given = goal.logger();
        logger = given != null && given.isDebugEnabled() ? given : null;
        this.variables = variables;
        this.matrix = matrix;
        valuesBefore = matrix == null ? 0 : matrix.valuesComputed();
    }

    /** Writes a line. It starts with the problem's size, which tells apart problems that run side by side. */
    public void note(String format, Object... arguments) {
        if (logger != null) {
            logger.debug("[{} variables] {}", variables, String.format(Locale.ROOT, format, arguments));
        }
    }

    /** Charges the time from now on to the named phase. */
    public void enter(String next) {
        if (logger != null) {
            long now = System.nanoTime();
            phaseNanos.merge(phase, now - phaseStart, Long::sum);
            phase = next;
            phaseStart = now;
        }
    }

    public void progress(double gap, double objective, int activeRows, int free) {
        if (logger != null && System.nanoTime() - nextProgress >= 0) {
            nextProgress = System.nanoTime() + PROGRESS_NANOS;
            note(
                    "gap %.3g, objective %.10g, %d active rows, %d free variables%s",
                    gap, objective, activeRows, free, kernelValues());
        }
    }

    public void finish(Outcome outcome) {
        if (logger != null) {
            enter(phase);
            note(
                    "%s after %d iterations in %d rounds: gap %.3g, objective %.10g%s",
                    outcome.status(),
                    outcome.iterations(),
                    outcome.rounds(),
                    outcome.gap(),
                    outcome.objective(),
                    kernelValues());
            StringJoiner times = new StringJoiner(", ");
            phaseNanos.forEach((name, nanos) -> times.add(String.format(Locale.ROOT, "%s %.3f s", name, nanos / 1e9)));
            note("time: %s", times);
        }
    }

    private String kernelValues() {
        return matrix == null ? "" : ", " + (matrix.valuesComputed() - valuesBefore) + " kernel values";
    }
}
