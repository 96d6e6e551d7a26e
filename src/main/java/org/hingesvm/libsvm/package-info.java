/** A bridge for code that is written against LIBSVM's Java classes. It needs LIBSVM's jar, for its types alone. */
@NullMarked
package org.hingesvm.libsvm;

import org.jspecify.annotations.NullMarked;
