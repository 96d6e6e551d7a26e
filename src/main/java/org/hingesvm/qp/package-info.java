/**
 * Minimises {@code ½ xᵀHx − cᵀx} subject to {@code l ≤ x ≤ u} and equalities {@code qᵀx = b} on
 * disjoint variables. Start from {@link org.hingesvm.qp.QuadraticProgram} and {@link
 * org.hingesvm.qp.QpSolver}.
 *
 * <p>Problems, solvers, stopping rules and solutions are immutable and safe to share between
 * threads. A malformed value throws {@link IllegalArgumentException}. An empty feasible set, an
 * unbounded objective, a limit and a cancellation are statuses, not exceptions. No argument may be null, and no result is.
 *
 * <p>The same problem, start and settings give the same result. A later release may add constants to the enums, and may
 * change the path that a solver takes, and so its counts and last digits.
 */
@NullMarked
package org.hingesvm.qp;

import org.jspecify.annotations.NullMarked;
