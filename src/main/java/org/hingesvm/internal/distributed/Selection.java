package org.hingesvm.internal.distributed;

import java.io.Serializable;
import org.hingesvm.internal.dual.DualSums;
import org.hingesvm.internal.dual.Violators;

/**
 * What a partition tells the driver in a round.
 *
 * @param members every variable that the violators name
 */
record Selection(Violators violators, DualSums sums, Variable.Pack members) implements Serializable {}
