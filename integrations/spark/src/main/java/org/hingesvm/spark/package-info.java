/**
 * Exact kernel SVMs as Spark ML stages. Start at {@link HingeClassifier} or {@link HingeRegressor}.
 *
 * <p>Training is the engine's own, on the driver or with the rows on their partitions. This package only runs its jobs.
 */
@NullMarked
package org.hingesvm.spark;

import org.jspecify.annotations.NullMarked;
