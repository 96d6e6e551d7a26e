/**
 * Computes kernel values. An {@code Evaluator} fills tiles of them, and {@code TrainingKernel} picks those that suit the
 * data. {@code KernelMatrix} is one problem's matrix over its active set, with a {@code RowCache}. Solvers read it as
 * weighted sums of rows ({@code RowSums}, {@code SymmetricSum}), as a working set's {@code Submatrix}, and a row at a time
 * ({@code LazyRows}).
 *
 * <p>A Gaussian has two shortcuts. {@code FloatEvaluator} works in single precision, under an error bound that is derived
 * in {@code RoundedRows} and {@code FloatWeights}. {@code TileBoxes} skips the tiles beyond a {@code Cutoff}, which
 * {@code KdOrder} makes compact.
 */
package org.hingesvm.internal.kernel;
