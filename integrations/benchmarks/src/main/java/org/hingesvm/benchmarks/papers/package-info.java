/** Reruns the experiments of the papers behind the QP methods, through the public API. */
package org.hingesvm.benchmarks.papers;
