package org.hingesvm.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import org.hingesvm.internal.dual.Survey;
import org.hingesvm.internal.dual.Tally;

/**
 * What a partition tells the driver in a round.
 *
 * @param members every variable that the survey names
 */
@DefaultSerializer(JavaSerializer.class)
record Offer(Survey survey, Tally tally, Member.Pack members) implements Serializable {}
