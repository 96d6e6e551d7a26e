/**
 * Turns data and settings into a model. {@code Trainer} is the way in, and the data descends through four forms:
 *
 * <ol>
 *   <li>{@code Examples}: the rows as they were read.
 *   <li>{@code TrainingSet}: the same rows checked, with their classes, weights and duplicates.
 *   <li>{@code Features}: those rows as the kernel sees them. Each fold learns its own scaling.
 *   <li>{@code Subproblem}: the distinct rows of one decision function, which it states as a dual and has solved.
 * </ol>
 *
 * <p>{@code Fitter} schedules the subproblems, one for each one-vs-one pair. A solution is a {@code Solved} while later
 * solves may start from it, and then a {@code Fit}; {@code ModelAssembly} joins the fits. {@code Run} holds the threads,
 * the clock and the log of one call.
 */
package org.hingesvm.internal.train;
