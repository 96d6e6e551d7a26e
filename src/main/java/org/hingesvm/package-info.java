/**
 * Trains and applies support vector machines. Start from {@link org.hingesvm.Svm}.
 *
 * <p>Settings, data sets and models are immutable and safe to share between threads. A value that
 * breaks a rule throws {@link IllegalArgumentException}, and a file that does throws {@link
 * java.io.IOException}. A time limit or a cancellation is a status, not an exception.
 */
@NullMarked
package org.hingesvm;

import org.jspecify.annotations.NullMarked;
