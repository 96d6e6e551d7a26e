/**
 * Writes a model as an ONNX graph of standard operators in double precision. The library for the format is an optional
 * dependency, so the engine comes in only through {@link org.hingesvm.internal.onnx.OnnxFiles}, which looks for it first.
 */
package org.hingesvm.internal.onnx;
