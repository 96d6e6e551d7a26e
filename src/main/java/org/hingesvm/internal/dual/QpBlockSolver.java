package org.hingesvm.internal.dual;

import org.hingesvm.internal.kernel.BlockMatrix;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.simd.Backend;
import org.hingesvm.qp.QpSolver;
import org.hingesvm.qp.QuadraticProgram;
import org.hingesvm.qp.Solution;
import org.hingesvm.qp.Stopping;

/**
 * Hands a block to one of the general QP solvers. The unknown is the step from the present point, so the solver starts
 * at zero, where the gradient is known, and an unmoved variable costs its products nothing.
 */
record QpBlockSolver(QpSolver solver, long iterationLimit, Backend backend, Halt halt) implements BlockSolver {
    /** A variable this close to a bound, as a share of the longest step, is on it. Left free, it would skew rho. */
    private static final double ROUNDING = 1e-13;

    @Override
    public Step solve(Block block, BlockMatrix kernel, double tolerance) {
        int size = block.size();
        double[] roomBelow = new double[size];
        double[] roomAbove = new double[size];
        double[][] membership = new double[block.groupCount()][size];
        for (int variable = 0; variable < size; variable++) {
            roomBelow[variable] = block.lower()[variable] - block.values()[variable];
            roomAbove[variable] = block.upper()[variable] - block.values()[variable];
            membership[block.groups()[variable]][variable] = 1;
        }
        QuadraticProgram program = QuadraticProgram.minimize(new KernelHessian(kernel, backend), block.descents())
                .within(roomBelow, roomAbove);
        for (double[] members : membership) {
            program = program.subjectTo(members, 0);
        }
        Stopping stopping =
                Stopping.kktGap(tolerance).maxIterations(iterationLimit).observedBy(progress -> !halt.requested());
        Solution solution = solver.solve(program, new double[size], stopping);

        double[] values = solution.x();
        double dust = 0;
        for (double step : values) {
            dust = Math.max(dust, ROUNDING * Math.abs(step));
        }
        for (int variable = 0; variable < size; variable++) {
            double step = values[variable];
            if (step <= roomBelow[variable] + dust) {
                values[variable] = block.lower()[variable];
            } else if (step >= roomAbove[variable] - dust) {
                values[variable] = block.upper()[variable];
            } else {
                values[variable] = Math.max(
                        block.lower()[variable], Math.min(block.upper()[variable], block.values()[variable] + step));
            }
        }
        return new Step(block, values, -solution.objective(), solution.iterations());
    }
}
