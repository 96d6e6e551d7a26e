package org.hingesvm.internal.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hingesvm.Progress;

/** An even sample of a run's progress, of bounded size. */
public final class GapTrace implements Consumer<Progress> {
    private static final int MOST_POINTS = 2000;

    private final List<Progress> points = new ArrayList<>();
    private long heard;
    private long stride = 1;

    @Override
    public void accept(Progress progress) {
        if (heard++ % stride == 0) {
            points.add(progress);
        }
        if (points.size() == MOST_POINTS) {
            for (int kept = 0; kept < MOST_POINTS / 2; kept++) {
                points.set(kept, points.get(2 * kept));
            }
            points.subList(MOST_POINTS / 2, MOST_POINTS).clear();
            stride *= 2;
        }
    }

    List<Progress> points() {
        return points;
    }
}
