package org.hingesvm.internal.dual;

import java.util.Arrays;
import org.hingesvm.internal.kernel.BlockMatrix;
import org.hingesvm.internal.parallel.Halt;
import org.hingesvm.internal.simd.Loops;
import org.hingesvm.qp.Hessian;
import org.hingesvm.qp.QpSolver;
import org.hingesvm.qp.QuadraticProgram;
import org.hingesvm.qp.Solution;
import org.hingesvm.qp.Stopping;

/**
 * Hands a block to one of the general QP solvers. The unknown is the step from the present point, so the solver starts
 * at zero, where the gradient is known, and an unmoved variable costs its products nothing.
 */
record QpBlockSolver(QpSolver solver, long iterationLimit, Loops loops, Halt halt) implements BlockSolver {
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
        QuadraticProgram program = QuadraticProgram.minimize(new KernelHessian(kernel, loops), block.descents())
                .within(roomBelow, roomAbove);
        for (double[] members : membership) {
            program = program.subjectTo(members, 0);
        }
        Stopping stopping =
                Stopping.kktGap(tolerance).maxIterations(iterationLimit).observedBy(progress -> !halt.requested());
        Solution solution = solver.solve(program, new double[size], stopping);

        double[] values = solution.x();
        for (int variable = 0; variable < size; variable++) {
            double step = values[variable];
            double lower = block.lower()[variable];
            double upper = block.upper()[variable];
            double inside = Math.max(lower, Math.min(upper, block.values()[variable] + step));
            values[variable] = step <= roomBelow[variable] ? lower : step >= roomAbove[variable] ? upper : inside;
        }

        return new Step(block, values, -solution.objective(), solution.iterations());
    }

    /** A kernel block as a Hessian, for one thread. */
    private static final class KernelHessian implements Hessian {
        private final BlockMatrix kernel;
        private final Loops loops;
        private final double[] sums;

        KernelHessian(BlockMatrix kernel, Loops loops) {
            this.kernel = kernel;
            this.loops = loops;
            sums = new double[Loops.padded(kernel.size(), Loops.STEP)];
        }

        @Override
        public int size() {
            return kernel.size();
        }

        @Override
        public void multiply(double[] vector, double[] result) {
            Arrays.fill(sums, 0);
            for (int variable = 0; variable < kernel.size(); variable++) {
                if (vector[variable] != 0) {
                    loops.addScaled(vector[variable], kernel.values(), variable * kernel.stride(), sums, sums.length);
                }
            }
            System.arraycopy(sums, 0, result, 0, kernel.size());
        }

        @Override
        public void column(int index, double[] result) {
            System.arraycopy(kernel.values(), index * kernel.stride(), result, 0, kernel.size());
        }
    }
}
