package org.hingesvm.internal.qp.gradient;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.hingesvm.internal.qp.Vectors;

/**
 * A block of approximate eigenvectors of {@code sign · A}, and the function that improves them. The
 * paper's X is stored transposed, one vector to a row.
 */
public final class EigenBlock {
    private final BiConsumer<double[], double[]> product;
    private final int sign;
    private final int width;
    private final int size;
    private final DMatrixRMaj vectors;
    private final DMatrixRMaj images;
    private final DMatrixRMaj gram;
    private final double[] values;
    private final double[] residuals;
    private final double[] vector;
    private final double[] image;
    private double shift;
    private double normEstimate;

    public EigenBlock(BiConsumer<double[], double[]> product, int size, int sign, int width) {
        this.product = product;
        this.sign = sign;
        this.width = width;
        this.size = size;
        vectors = new DMatrixRMaj(width, size);
        images = new DMatrixRMaj(width, size);
        gram = new DMatrixRMaj(width, width);
        values = new double[width];
        residuals = new double[width];
        vector = new double[size];
        image = new double[size];
        rayleighRitz(new Random(size).doubles((long) width * size, -1, 1).toArray());
    }

    /** The gradient is {@code X XᵀX + (A − μI)X}. */
    public double evaluate(double[] x, double[] gradient) {
        DMatrixRMaj block = DMatrixRMaj.wrap(width, size, x);
        multiply(x, gradient);
        Vectors.addScaled(gradient, -shift, x);
        double trace = Vectors.dot(x, gradient);
        CommonOps_DDRM.multOuter(block, gram);
        CommonOps_DDRM.multAdd(gram, block, DMatrixRMaj.wrap(width, size, gradient));
        return Vectors.dot(gram.data, gram.data) / 4 + trace / 2;
    }

    /** Puts μ just above the largest Ritz value, and returns the best X that the Ritz vectors give. */
    public double[] lowerShift() {
        double largest = values[width - 1];
        shift = largest + Math.max(0.1 * (largest - values[0]), 1e-3 * normEstimate);
        double[] x = vectors.data.clone();
        for (int k = 0; k < x.length; k++) {
            x[k] *= Math.sqrt(shift - values[k / size]);
        }
        return x;
    }

    /** Takes the best approximate eigenpairs in the span of X, in rising order. */
    public void rayleighRitz(double[] x) {
        DMatrixRMaj basis = orthonormalRows(x);
        DMatrixRMaj basisImages = new DMatrixRMaj(width, size);
        multiply(basis.data, basisImages.data);
        CommonOps_DDRM.multTransB(basis, basisImages, gram);
        DMatrixRMaj rotation = diagonalize(gram);
        CommonOps_DDRM.mult(rotation, basis, vectors);
        CommonOps_DDRM.mult(rotation, basisImages, images);
        for (int row = 0; row < width; row++) {
            System.arraycopy(vectors.data, row * size, vector, 0, size);
            System.arraycopy(images.data, row * size, image, 0, size);
            normEstimate = Math.max(normEstimate, Vectors.norm(image));
            Vectors.addScaled(image, -values[row], vector);
            residuals[row] = Vectors.norm(image);
        }
    }

    /** The largest residual among the first pairs. */
    public double residual(int count) {
        return Vectors.maxNorm(Arrays.copyOf(residuals, count));
    }

    /** A lower bound on the matrix's norm. */
    public double normEstimate() {
        return normEstimate;
    }

    public double eigenvalue(int k) {
        return sign * values[k];
    }

    public double[] eigenvector(int k) {
        return Arrays.copyOfRange(vectors.data, k * size, (k + 1) * size);
    }

    private DMatrixRMaj orthonormalRows(double[] x) {
        QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(size, width);
        qr.decompose(CommonOps_DDRM.transpose(DMatrixRMaj.wrap(width, size, x), null));
        return CommonOps_DDRM.transpose(qr.getQ(null, true), null);
    }

    /** Sets the values to a small matrix's eigenvalues, and returns its eigenvectors as rows. */
    private DMatrixRMaj diagonalize(DMatrixRMaj small) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(width, true, true);
        if (!Double.isFinite(CommonOps_DDRM.elementSum(small)) || !eigen.decompose(small)) {
            throw new IllegalArgumentException("the matrix must be symmetric and its products finite");
        }
        int[] order = new int[width];
        Arrays.setAll(order, k -> k);
        IntArrays.stableSort(order, (a, b) -> Double.compare(eigen.getEigenvalue(a).real, eigen.getEigenvalue(b).real));
        DMatrixRMaj rotation = new DMatrixRMaj(width, width);
        for (int row = 0; row < width; row++) {
            values[row] = eigen.getEigenvalue(order[row]).real;
            System.arraycopy(eigen.getEigenVector(order[row]).data, 0, rotation.data, row * width, width);
        }
        return rotation;
    }

    private void multiply(double[] block, double[] result) {
        for (int row = 0; row < width; row++) {
            System.arraycopy(block, row * size, vector, 0, size);
            product.accept(vector, image);
            for (int i = 0; i < size; i++) {
                result[row * size + i] = sign * image[i];
            }
        }
    }
}
