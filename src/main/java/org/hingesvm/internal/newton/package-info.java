/**
 * Mehrotra's predictor-corrector iteration and the Cholesky factorisation. The dense QP solvers and the linear SVM path share
 * them, each with its own {@code NewtonSystem}.
 */
package org.hingesvm.internal.newton;
