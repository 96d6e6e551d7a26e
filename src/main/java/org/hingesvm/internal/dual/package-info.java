/**
 * Solves an SVM's dual. {@code Formulation} states each SVM type as a {@code DualProblem}, and {@code Decomposition} is
 * the main loop, the counterpart of LIBSVM's {@code Solver::Solve}. Its steps are in:
 *
 * <ul>
 *   <li>{@code WorkingSetSelection}, which chooses the working set, and {@code Smo}, which solves it;
 *   <li>{@code Shrinking}, which shrinks the active set and reconstructs the gradient;
 *   <li>{@code ConvergenceMonitor}, which decides when to stop.
 * </ul>
 *
 * <p>{@code DualState} holds the variables and the gradient, {@code Policy} the thresholds that turn a problem's shape
 * into a plan, and {@code SolverLog} reports on it all.
 */
package org.hingesvm.internal.dual;
