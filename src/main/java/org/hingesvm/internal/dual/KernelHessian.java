package org.hingesvm.internal.dual;

import org.hingesvm.internal.kernel.Submatrix;
import org.hingesvm.internal.simd.Backend;
import org.hingesvm.qp.Hessian;

/** A working set's submatrix as a Hessian, for one thread. It is laid out in panels, so that a product's sums stay in registers. */
final class KernelHessian implements Hessian {
    private final Submatrix kernel;
    private final Backend backend;
    private final double[][] panels;
    private final int[] offsets;
    private final double[] weights;
    private final double[] sums;

    KernelHessian(Submatrix kernel, Backend backend) {
        this.kernel = kernel;
        this.backend = backend;
        panels = kernel.panels();
        offsets = new int[kernel.size()];
        weights = new double[kernel.size()];
        sums = new double[Backend.padded(kernel.size(), Backend.PANEL)];
    }

    @Override
    public int size() {
        return kernel.size();
    }

    @Override
    public void multiply(double[] vector, double[] result) {
        int nonZeros = 0;
        for (int variable = 0; variable < offsets.length; variable++) {
            offsets[nonZeros] = variable * Backend.PANEL;
            weights[nonZeros] = vector[variable];
            nonZeros += vector[variable] == 0 ? 0 : 1;
        }
        for (int panel = 0; panel * Backend.PANEL < sums.length; panel++) {
            backend.sparseDots(offsets, weights, 0, nonZeros, panels[panel], sums, panel * Backend.PANEL);
        }
        System.arraycopy(sums, 0, result, 0, kernel.size());
    }

    @Override
    public void column(int index, double[] result) {
        System.arraycopy(kernel.values(), index * kernel.stride(), result, 0, kernel.size());
    }
}
