/**
 * The steps of the methods that need only products with the Hessian: P2GP's two phases, Barzilai–Borwein lengths and their
 * line search, proximal gradient, the Cauchy point, and the eigenvalue function. Their top loops are in the public solvers.
 */
package org.hingesvm.internal.qp.gradient;
