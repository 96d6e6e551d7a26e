/**
 * The steps of the methods that factor a dense matrix, interior point and random active set. Both work on a convex {@code
 * LocalModel}, solve its {@code KktSystem}, and offer their points to the {@code Incumbent}.
 */
package org.hingesvm.internal.qp.dense;
