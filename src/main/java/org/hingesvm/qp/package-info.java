/**
 * Minimises {@code ½ xᵀHx − cᵀx} subject to {@code l ≤ x ≤ u} and equalities {@code qᵀx = b} on
 * disjoint variables. Start from {@link org.hingesvm.qp.QuadraticProgram} and {@link
 * org.hingesvm.qp.QpSolver}.
 *
 * <p>Problems, solvers, stopping rules and solutions are immutable and safe to share between
 * threads. A malformed value throws {@link IllegalArgumentException}. An empty feasible set, an
 * unbounded objective, a limit and a cancellation are statuses, not exceptions.
 */
@NullMarked
package org.hingesvm.qp;

import org.jspecify.annotations.NullMarked;
