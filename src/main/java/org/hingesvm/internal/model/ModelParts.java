package org.hingesvm.internal.model;

import org.hingesvm.SvmType;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a model file holds, in LIBSVM's arrangement.
 *
 * <p>Vectors are grouped by class, and the one-vs-one pairs run (0,1), (0,2), …, (1,2), …. For the pair
 * (i, j), class i's coefficients are in {@code coefficients[j - 1]} and class j's in {@code
 * coefficients[i]}. A model without classes has one list of coefficients and one rho.
 *
 * @param labels the classes in model order; empty for one-class and regression
 * @param vectorCounts the number of vectors of each class; empty like {@code labels}
 * @param scaling applied to each row before the kernel; the vectors are scaled already
 */
public record ModelParts(
        SvmType type,
        KernelSpec kernel,
        SparseRows vectors,
        double[][] coefficients,
        double[] rho,
        double[] labels,
        int[] vectorCounts,
        Calibration calibration,
        Names names,
        @Nullable Scaling scaling) {

    public ModelParts withNamesAndScaling(Names newNames, @Nullable Scaling newScaling) {
        return new ModelParts(
                type, kernel, vectors, coefficients, rho, labels, vectorCounts, calibration, newNames, newScaling);
    }
}
