/**
 * Cross-validation and grid search. {@code Validator} trains without each fold and predicts it, {@code
 * HeldOutPredictions} scores the result, and {@code GridSearch} does both for each point of a {@code Grid} before it
 * trains the best.
 */
package org.hingesvm.internal.tune;
