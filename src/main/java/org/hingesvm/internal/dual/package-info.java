/**
 * Solves an SVM's dual. {@code Formulation} states each SVM type as a {@code DualProblem}, and {@code Decomposition} is
 * the main loop, the counterpart of LIBSVM's {@code Solver::Solve}. Its steps are in:
 *
 * <ul>
 *   <li>{@code WorkingSetSelection} and {@code NeighbourSelection}, which choose the working set;
 *   <li>{@code Smo}, which solves it, or {@code QpWorkingSetSolver} for another method;
 *   <li>{@code LocalRows}, which updates the gradient;
 *   <li>{@code Shrinking}, which shrinks the active set and reconstructs the gradient. {@code SampleStart} picks the first
 *       active set of a large cold start, and {@code MarginDistances} that of a warm start;
 *   <li>{@code ConvergenceMonitor}, which decides when to stop.
 * </ul>
 *
 * <p>{@code DualSolvers} is the way in. For a large Gaussian problem it gives a {@code MixedPrecisionSolver}, which runs
 * the loop in single precision, and then a {@code Refinement} in double. {@code DualState} holds the variables and the
 * gradient, {@code Policy} the thresholds that turn a problem's shape into a plan, and {@code SolverLog} reports on it all.
 */
package org.hingesvm.internal.dual;
