package org.hingesvm.internal.train;

/**
 * What a training made of its start model.
 *
 * @param vectors that model's support vectors
 * @param found those that are rows of the data
 * @param isSurpassed false if a stop has left a model that may be worse than the start
 */
public record StartUse(int vectors, int found, boolean isSurpassed) {}
