/** Parses the {@code index:value} lines of LIBSVM data and models, in chunks on several threads. */
package org.hingesvm.internal.io.rows;
