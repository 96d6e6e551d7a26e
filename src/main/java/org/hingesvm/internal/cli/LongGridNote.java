package org.hingesvm.internal.cli;

import java.util.function.Consumer;
import org.hingesvm.Progress;

/** Says once, as soon as its pace shows it, that a grid will take minutes, and names the quicker way. */
final class LongGridNote implements Consumer<Progress> {
    /** Before this, the pace is that of a JVM that is still compiling. */
    private static final double EARLIEST_SECONDS = 3;

    /** A grid starts with its cheapest settings, so the whole takes several times what their pace suggests. */
    private static final double LONG_AT_FIRST_PACE = 45;

    private final Console console;
    private boolean said;

    LongGridNote(Console console) {
        this.console = console;
    }

    @Override
    public void accept(Progress progress) {
        double seconds = progress.elapsed().toMillis() / 1e3;
        double done = (progress.problemsDone() + 1.0) / progress.problemCount();
        if (!said && seconds >= EARLIEST_SECONDS && done < 0.75 && seconds / done >= LONG_AT_FIRST_PACE) {
            said = true;
            console.note((console.live ? Console.ERASE : "") + "This grid may take minutes: after "
                    + Math.round(seconds) + " s it has solved " + progress.problemsDone() + " of "
                    + progress.problemCount()
                    + " problems. --search climb usually finds as good a setting much sooner.");
        }
    }
}
