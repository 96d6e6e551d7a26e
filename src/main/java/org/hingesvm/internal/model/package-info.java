/**
 * A trained model and its predictions. {@code ModelParts} is what a model file holds, and {@code Predictor} turns rows
 * into decision values, one-vs-one votes and probabilities.
 */
package org.hingesvm.internal.model;
