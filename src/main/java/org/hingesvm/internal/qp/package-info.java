/**
 * What every solver of {@code org.hingesvm.qp} shares: the feasible set and the projection onto it, the state of one solve
 * ({@code Run}), when it stops ({@code Monitor}), and the test for unboundedness ({@code Ray}). Vectors here are in the order of
 * the feasible set, not the caller's. It knows none of the public types.
 */
package org.hingesvm.internal.qp;
