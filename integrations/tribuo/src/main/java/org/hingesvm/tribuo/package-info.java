/** Hinge as a Tribuo trainer for classification, regression and anomaly detection. Start at {@link HingeTrainer}. */
@NullMarked
package org.hingesvm.tribuo;

import org.jspecify.annotations.NullMarked;
