package org.hingesvm.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/** Takes a value through Java serialisation even under Kryo, which cannot rebuild records. */
@DefaultSerializer(JavaSerializer.class)
record Boxed<T>(T value) implements Serializable {}
