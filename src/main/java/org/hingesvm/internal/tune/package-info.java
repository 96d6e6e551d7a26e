/**
 * Cross-validation and the search for settings. {@code Validator} trains without each fold and predicts it, and {@code
 * HeldOutPredictions} scores the result. {@code GridSearch} turns a {@code Grid} into the {@code Axes} for some data, has
 * {@code Trials} score all their points or those that a {@code Climb} asks for, and trains the best.
 */
package org.hingesvm.internal.tune;
