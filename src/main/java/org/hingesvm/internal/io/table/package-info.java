/**
 * Reads tables. The first rows settle the delimiter, the header and the role of each column, and every later row must
 * fit them.
 */
package org.hingesvm.internal.io.table;
