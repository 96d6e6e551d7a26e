/**
 * Solves duals under the linear kernel, where the whole gradient follows from {@code w = Xᵀβ}. {@code LinearSolve} runs
 * the stages: screening, the interior point method and crossover, or a gradient method. They use the kernel path's
 * {@code DualState} and {@code ConvergenceMonitor}, and its {@code Decomposition} always makes the final check.
 */
package org.hingesvm.internal.dual.linear;
