/**
 * Exact kernel SVMs as Spark ML stages. Start at {@link HingeClassifier} or {@link HingeRegressor}.
 *
 * <p>Training is the engine's own decomposition loop on the driver, with partitions answering its questions about the
 * rows.
 */
@NullMarked
package org.hingesvm.spark;

import org.jspecify.annotations.NullMarked;
