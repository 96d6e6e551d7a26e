package org.hingesvm.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import org.hingesvm.internal.dual.DualSums;
import org.hingesvm.internal.dual.Violators;

/**
 * What a partition tells the driver in a round.
 *
 * @param members every variable that the violators name
 */
@DefaultSerializer(JavaSerializer.class)
record Offer(Violators violators, DualSums sums, Member.Pack members) implements Serializable {}
