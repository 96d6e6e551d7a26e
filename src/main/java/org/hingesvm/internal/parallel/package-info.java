/** Threads and stopping: {@code Workers} are the threads of one call, and {@code Halt} tells them all when to stop. */
package org.hingesvm.internal.parallel;
