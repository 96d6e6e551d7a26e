package org.hingesvm.tribuo;

import java.util.List;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.SvmType;
import org.hingesvm.internal.onnx.Graph;
import org.tribuo.Example;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.Output;
import org.tribuo.Prediction;

/** Translates between one of Tribuo's output types and the engine's labels and decision values. */
interface Task<T extends Output<T>> {
    static Task<?> of(SvmType type) {
        if (type.isClassifier()) {
            return new Classification();
        }
        return type.isRegression() ? new Regression() : new AnomalyDetection();
    }

    /** The task of an SVM type, which must predict outputs like the given one. */
    @SuppressWarnings("unchecked") // The output type is checked.
    static <T extends Output<T>> Task<T> of(SvmType type, T output) {
        Task<?> task = of(type);
        if (!task.outputType().isInstance(output)) {
            throw new IllegalArgumentException(
                    type + " does not predict a " + output.getClass().getSimpleName());
        }
        return (Task<T>) task;
    }

    Class<T> outputType();

    /** The examples as the training data of each machine, in their order and without their weights. */
    List<Dataset> problems(List<Example<T>> examples, ImmutableFeatureMap features, ImmutableOutputInfo<T> outputs);

    /** One prediction for each example, from the machines that {@link #problems} led to. */
    List<Prediction<T>> predict(List<Model> machines, ImmutableOutputInfo<T> outputs, Batch<T> batch);

    /** Adds the scores of {@link #predict} to an ONNX graph, with a column for each output id, and returns their name. */
    String onnxScores(List<Model> machines, ImmutableOutputInfo<T> outputs, Graph graph, String features);
}
