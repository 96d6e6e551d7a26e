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
import org.hingesvm.internal.model.ClassPairs;
import org.hingesvm.internal.model.TrainedModel;
import org.jspecify.annotations.Nullable;

/** The engine's model as a function of Spark's vectors. It travels as its model file. Immutable. */
@DefaultSerializer(JavaSerializer.class)
final class Fitted implements Serializable {
    private static final long serialVersionUID = 1;

    private final int vectorSize;
    private final Summary summary;
    private transient Model model;

    Fitted(Model model, int vectorSize, Summary summary) {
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

    double[] risingClasses() {
        double[] classes = model.classes();
        Arrays.sort(classes);
        return classes;
    }

    double[] decisions(@Nullable Vector features) {
        SparseRowsBuilder row = new SparseRowsBuilder();
        FeatureVectors.append(FeatureVectors.requirePresent(features), vectorSize, row);
        return model.decisionValues(row.build().row(0));
    }

    double prediction(double[] decisions) {
        return TrainedModel.of(model).predictor().prediction(decisions);
    }

    /** The margin of each of {@link #risingClasses}. */
    double[] margins(double[] decisions) {
        double[] classes = model.classes();
        double[] rising = risingClasses();
        double[] inModelOrder = ClassPairs.margins(decisions, classes.length);
        double[] margins = new double[classes.length];
        for (int index = 0; index < classes.length; index++) {
            margins[Arrays.binarySearch(rising, classes[index])] = inModelOrder[index];
        }
        return margins;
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
