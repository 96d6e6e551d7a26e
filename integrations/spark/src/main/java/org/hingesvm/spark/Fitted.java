package org.hingesvm.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.spark.ml.linalg.Vector;
import org.hingesvm.Model;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.hingesvm.internal.distributed.Summary;
import org.hingesvm.internal.model.OneVsOne;
import org.hingesvm.internal.model.TrainedModel;
import org.jspecify.annotations.Nullable;

/** The engine's model as a function of Spark's vectors. It travels as its model file. Immutable. */
@DefaultSerializer(JavaSerializer.class)
final class Fitted implements Serializable {
    private static final long serialVersionUID = 1;

    private final int vectorSize;
    private final double[] classes;
    private final Summary summary;
    private transient Model model;

    /** The classes are the {@link OutputClasses}. */
    Fitted(Model model, int vectorSize, double[] classes, Summary summary) {
        this.classes = classes;
        this.model = model;
        this.vectorSize = vectorSize;
        this.summary = summary;
    }

    Model model() {
        return model;
    }

    int vectorSize() {
        return vectorSize;
    }

    Summary summary() {
        return summary;
    }

    double[] classes() {
        return classes.clone();
    }

    double[] decisions(@Nullable Vector features) {
        SparseRowsBuilder row = new SparseRowsBuilder();
        FeatureVectors.append(FeatureVectors.requirePresent(features), vectorSize, row);
        return model.decisionValues(row.build().row(0));
    }

    /** The threshold matters to two classes only. At 0, a tie is settled as in any vote. */
    double prediction(double[] decisions, double threshold) {
        if (threshold == 0 || decisions.length != 1) {
            return TrainedModel.of(model).predictor().prediction(decisions);
        }
        double[] pair = model.classes();
        double marginOfGreater = pair[0] > pair[1] ? decisions[0] : -decisions[0];
        return marginOfGreater > threshold ? Math.max(pair[0], pair[1]) : Math.min(pair[0], pair[1]);
    }

    /**
     * The margin of each of {@link #classes}. That of an absent class is the lowest. All are finite, except
     * that the single class of a model from format 1 has no rival.
     */
    double[] margins(double[] decisions) {
        double[] present = decisions.length == 0 && classes.length > 1
                ? new double[] {1}
                : OneVsOne.margins(decisions, model.classes().length);
        double least = 0;
        for (double margin : present) {
            least = Math.min(least, margin);
        }
        return spread(present, least - 1);
    }

    double[] probabilities(double[] decisions) {
        return spread(
                decisions.length == 0
                        ? new double[] {1}
                        : TrainedModel.of(model).predictor().probabilities(decisions),
                0);
    }

    private double[] spread(double[] inModelOrder, double ofAbsent) {
        double[] present = model.classes();
        double[] entries = new double[classes.length];
        Arrays.fill(entries, ofAbsent);
        for (int index = 0; index < present.length; index++) {
            entries[Arrays.binarySearch(classes, present[index])] = inModelOrder[index];
        }
        return entries;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        model.write(file);
        out.writeObject(file.toByteArray());
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        model = Model.read(new ByteArrayInputStream((byte[]) in.readObject()));
    }
}
