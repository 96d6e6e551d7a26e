package org.hingesvm.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * What the driver tells the partitions: some variables have new values.
 *
 * @param changes each new value less the old one
 */
@DefaultSerializer(JavaSerializer.class)
record Move(Member.Pack members, double[] values, double[] changes) implements Serializable {}
