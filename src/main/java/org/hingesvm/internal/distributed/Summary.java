package org.hingesvm.internal.distributed;

import java.io.Serializable;
import org.hingesvm.Status;
import org.hingesvm.internal.dual.Outcome;
import org.hingesvm.internal.train.Fit;

/** How a fit went, over all of its decision functions. */
public record Summary(Status status, double objective, double gap, long rounds) implements Serializable {
    static final Summary NOTHING_TO_SOLVE = new Summary(Status.CONVERGED, 0, 0, 0);

    Summary plus(Outcome outcome) {
        return new Summary(
                Fit.worse(status, outcome.status()),
                objective + outcome.objective(),
                Math.max(gap, outcome.gap()),
                rounds);
    }

    Summary noBetterThan(Status other) {
        return new Summary(Fit.worse(status, other), objective, gap, rounds);
    }

    Summary plusRounds(int more) {
        return new Summary(status, objective, gap, rounds + more);
    }
}
