package org.hingesvm.qp;

import org.hingesvm.internal.data.Require;

/**
 * The projected Barzilai–Borwein method of Huang, Dai and Liu, "Equipping the Barzilai–Borwein
 * method with the two dimensional quadratic termination property" (2021), Algorithm 3.
 *
 * <p>An iteration is one projection and one product. Its direction {@code d = P(x − αg) − x} is the
 * proposed step here, α the length, λ the share of the step that is taken, and M the memory of the
 * non-monotone line search. The lengths come from the variables that did not stay on a bound.
 * Immutable.
 */
public final class ProjectedBb implements QpSolver {
    private final int memory;

    private ProjectedBb(int memory) {
        this.memory = memory;
    }

    /** Returns the paper's method, with a memory of 10. */
    public static ProjectedBb defaults() {
        return new ProjectedBb(10);
    }

    /** Returns a method whose steps must beat the worst of so many recent objectives; 1 is monotone. */
    public ProjectedBb memory(int values) {
        Require.that(values >= 1, "memory must be at least 1", values);
        return new ProjectedBb(values);
    }

    @Override
    public Solution solve(QuadraticProgram qp, double[] start, Stopping stopping) {
        Run run = new Run(qp, start, stopping);
        if (!run.finished()) {
            BbSteps steps = new BbSteps(run.point, new TerminatingRule(0.5, 1.3), memory, run.cauchyLength());
            do {
                iterate(run, steps);
            } while (!run.finished());
        }
        return run.solution();
    }

    private static void iterate(Run run, BbSteps steps) {
        run.monitor.countIteration();
        if (!steps.propose()) {
            run.monitor.noteIdleStep();
        } else if (run.measureStep()) {
            // On a quadratic, backtracking by interpolation lands on the minimiser at once.
            double share = steps.accepts(1, run.change(1)) ? 1 : -run.point.slope / run.curvature;
            steps.recordChange(run.change(share));
            run.take(share);
            steps.chooseLength(share, run.stepProduct, run.curvature);
        }
    }
}
