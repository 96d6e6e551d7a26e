/**
 * The hot loops. {@code Backend} declares them, a SIMD back end and a scalar back end implement them with the same
 * results, and {@code Backends} chooses one for the JVM.
 */
package org.hingesvm.internal.simd;
