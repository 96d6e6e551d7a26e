/**
 * Trains and applies support vector machines. Start from {@link org.hingesvm.Svm}.
 *
 * <p>Settings, data sets and models are immutable and safe to share between threads. A value that
 * breaks a rule throws {@link IllegalArgumentException}, and a file that does throws {@link
 * java.io.IOException}. A time limit or a cancellation is a status, not an exception. No argument may be null, and no
 * result is. Warnings go to SLF4J.
 *
 * <p>The interfaces are sealed so that a later release can add methods to them, and it may add constants to the enums.
 * The wording of messages and of {@code toString} may change.
 */
@NullMarked
package org.hingesvm;

import org.jspecify.annotations.NullMarked;
