/**
 * Training data in memory: sparse rows, their labels and names, and the encoding and scaling that turn them into the
 * features that a kernel sees. Nothing here knows of files or solvers.
 */
package org.hingesvm.internal.data;
