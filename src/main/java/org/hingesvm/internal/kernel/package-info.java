/**
 * Computes kernel values. An {@code Evaluator} fills tiles of them, in a layout that suits the data. {@code KernelMatrix}
 * is one problem's matrix over its active set, with a {@code RowCache}. Solvers read it in three ways: as weighted sums of
 * rows ({@code RowSums}), as a working set's submatrix ({@code BlockMatrix}), and a row at a time ({@code LazyRows}).
 */
package org.hingesvm.internal.kernel;
