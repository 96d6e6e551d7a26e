package org.hingesvm.internal.cli;

import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.hingesvm.Progress;
import org.hingesvm.Svm;
import org.hingesvm.internal.cli.report.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One line on a terminal that shows where a run stands. It has a thread of its own, so that its clock runs on through a
 * long step and a slow terminal never holds up the solver. A run that ends at once never shows it.
 */
final class ProgressLine implements Consumer<Progress>, AutoCloseable {
    private static final long PERIOD_NANOS = 200_000_000;

    private final Console console;
    private volatile @Nullable Progress latest;
    private long startNanos;
    private boolean drawn;
    private boolean closed;

    ProgressLine(Console console) {
        this.console = console;
    }

    /** Settings that report to this line, if anyone can see it. */
    Svm watch(Svm svm) {
        return isVisible() ? svm.onProgress(this) : svm;
    }

    /** The solver log has progress lines of its own. */
    private boolean isVisible() {
        return console.live && !console.isQuiet() && !LibraryLog.showsSolverLog();
    }

    @Override
    public void accept(Progress progress) {
        boolean first = latest == null;
        latest = progress;
        if (first && isVisible()) {
            startNanos = System.nanoTime() - progress.elapsed().toNanos();
            Thread painter = new Thread(this::paintUntilClosed, "hinge-progress");
            painter.setDaemon(true);
            painter.start();
        }
    }

    private void paintUntilClosed() {
        do {
            LockSupport.parkNanos(PERIOD_NANOS);
        } while (paint());
    }

    private synchronized boolean paint() {
        Progress progress = latest;
        if (closed || progress == null) {
            return false;
        }
        String done = progress.problemsDone() + "/" + progress.problemCount() + " problems solved, ";
        console.redraw(Numbers.fixed((System.nanoTime() - startNanos) / 1e9, 1) + " s: "
                + (progress.problemCount() > 1 ? done : "") + "gap " + Numbers.general(progress.gap(), 2) + " (target "
                + Numbers.general(progress.tolerance(), 2) + "), " + progress.supportVectorCount()
                + " support vectors");
        drawn = true;
        return true;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (drawn) {
            console.redraw("");
        }
    }
}
