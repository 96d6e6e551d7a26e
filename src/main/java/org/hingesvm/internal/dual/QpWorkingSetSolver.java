package org.hingesvm.internal.dual;

import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.kernel.Submatrix;
import org.hingesvm.qp.QpSolver;
import org.hingesvm.qp.QuadraticProgram;
import org.hingesvm.qp.Solution;
import org.hingesvm.qp.Stopping;

/**
 * Hands a working set to one of the general QP solvers. The unknown is the step from the present point, so the solver starts
 * at zero, where the gradient is known, and an unmoved variable costs its products nothing.
 */
record QpWorkingSetSolver(QpSolver solver, long iterationLimit, Resources resources) implements WorkingSetSolver {
    /** A variable this close to a bound, as a fraction of the longest step, is on it. Left free, it would skew rho. */
    private static final double ROUNDING = 1e-13;

    @Override
    public Step solve(WorkingSet set, Submatrix kernel, double tolerance) {
        int size = set.size();
        double[] roomBelow = new double[size];
        double[] roomAbove = new double[size];
        double[][] membership = new double[set.groupCount()][size];
        for (int variable = 0; variable < size; variable++) {
            roomBelow[variable] = set.lower()[variable] - set.values()[variable];
            roomAbove[variable] = set.upper()[variable] - set.values()[variable];
            membership[set.groups()[variable]][variable] = 1;
        }
        QuadraticProgram program = QuadraticProgram.minimize(
                        new KernelHessian(kernel, resources.backend()), set.negativeGradient())
                .within(roomBelow, roomAbove);
        for (double[] members : membership) {
            program = program.subjectTo(members, 0);
        }
        Stopping stopping = Stopping.kktGap(tolerance)
                .maxIterations(iterationLimit)
                .observedBy(progress -> !resources.halt().requested());
        Solution solution = solver.solve(program, new double[size], stopping);

        double[] values = solution.x();
        double negligible = 0;
        for (double step : values) {
            negligible = Math.max(negligible, ROUNDING * Math.abs(step));
        }
        for (int variable = 0; variable < size; variable++) {
            double step = values[variable];
            if (step <= roomBelow[variable] + negligible) {
                values[variable] = set.lower()[variable];
            } else if (step >= roomAbove[variable] - negligible) {
                values[variable] = set.upper()[variable];
            } else {
                values[variable] =
                        Math.max(set.lower()[variable], Math.min(set.upper()[variable], set.values()[variable] + step));
            }
        }
        return new Step(set, values, -solution.objective(), solution.iterations());
    }
}
