package org.hingesvm.internal.train;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.hingesvm.Report;
import org.hingesvm.Solver;
import org.hingesvm.Status;
import org.hingesvm.internal.kernel.Resources;

/** The values behind {@link Report}. */
public record RunReport(
        Status status,
        double objective,
        double gap,
        boolean gapCoversAllRows,
        long iterations,
        long kernelValues,
        long cacheHits,
        Solver solver,
        String backend,
        int threads,
        long cacheBytes,
        Map<String, Duration> phases,
        List<Problem> problems,
        List<String> warnings)
        implements Report {

    static RunReport of(Fit[] fits, Run run) {
        Fit.Effort effort = Fit.Effort.NONE;
        double objective = 0;
        double gap = 0;
        boolean allRows = true;
        long iterations = 0;
        for (Fit fit : fits) {
            effort = effort.plus(fit.effort());
            objective += fit.objective();
            gap = Math.max(gap, fit.gap());
            allRows &= fit.outcome().gapCoversAllRows();
            iterations += fit.iterations();
        }
        Resources resources = run.resources();
        return new RunReport(
                effort.status(),
                objective,
                gap,
                allRows,
                iterations,
                effort.kernelValues(),
                effort.cacheHits(),
                fits.length == 0 ? run.requestedSolver() : fits[0].outcome().solver(),
                resources.backend().name(),
                resources.workers().count(),
                resources.cacheBytes(),
                run.phases(),
                List.<Problem>of(fits),
                run.warnings());
    }

    @Override
    public String toString() {
        return "Report[" + status + ", objective " + objective + ", gap " + gap + ", " + iterations + " iterations of "
                + solver + "]";
    }
}
