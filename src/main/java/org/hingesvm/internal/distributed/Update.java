package org.hingesvm.internal.distributed;

import java.io.Serializable;

/**
 * What the driver tells the partitions: some variables have new values.
 *
 * @param changes each new value less the old one
 */
record Update(Variable.Pack members, double[] values, double[] changes) implements Serializable {}
