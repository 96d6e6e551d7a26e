package org.hingesvm.internal.cli;

import java.util.function.Consumer;
import org.hingesvm.Progress;
import org.hingesvm.Svm;
import org.hingesvm.internal.cli.report.Numbers;

/** One line on a terminal that shows where a run stands. A run that ends at once never shows it. */
final class ProgressLine implements Consumer<Progress>, AutoCloseable {
    private static final long FIRST_MILLIS = 300;
    private static final long PERIOD_MILLIS = 100;

    private final Console console;
    private long dueMillis = FIRST_MILLIS;

    ProgressLine(Console console) {
        this.console = console;
    }

    /** Settings that report to this line, if anyone can see it. */
    Svm watch(Svm svm) {
        return isVisible() ? svm.onProgress(this) : svm;
    }

    private boolean isVisible() {
        return console.live && !console.isQuiet();
    }

    @Override
    public void accept(Progress progress) {
        long now = progress.elapsed().toMillis();
        if (isVisible() && now >= dueMillis) {
            dueMillis = now + PERIOD_MILLIS;
            console.redraw(describe(progress));
        }
    }

    private static String describe(Progress progress) {
        String done = progress.problemCount() > 1
                ? progress.problemsDone() + "/" + progress.problemCount() + " solved, "
                : "";
        return Numbers.fixed(Numbers.seconds(progress.elapsed()), 1) + " s: " + done + "gap "
                + Numbers.general(progress.gap(), 2) + " (target " + Numbers.general(progress.tolerance(), 2) + "), "
                + progress.supportVectors() + " support vectors";
    }

    @Override
    public void close() {
        if (dueMillis > FIRST_MILLIS) {
            console.redraw("");
        }
    }
}
