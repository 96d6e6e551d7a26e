package org.hingesvm;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.io.ModelFiles;
import org.hingesvm.internal.io.OutputFile;
import org.hingesvm.internal.io.table.NamedCells;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.onnx.OnnxFiles;
import org.hingesvm.internal.tune.HeldOutPredictions;
import org.jspecify.annotations.Nullable;

/**
 * A trained machine. Immutable and safe to share between threads.
 *
 * <p>A classifier has one <em>decision function</em> for each pair of classes, in the order (0,1), (0,2), …, (1,2), …
 * of {@link #classes()}. A positive value votes for the earlier class. The other types have one.
 *
 * <p>The methods that take a {@link Dataset} use as many threads as training did, or every core if the model was read,
 * unless {@link #withThreads} says otherwise. If both the model and the data have column names, columns are matched by
 * name, and a missing one throws {@link IllegalArgumentException}. The methods that take a {@link Row} run on the
 * caller's thread and match features by index, except that a raw table's row is encoded as in training. Rows are given unscaled, and each array that is returned is new.
 * Dense rows of another width than the model's get a logged warning.
 *
 * <p>The serial form holds the text of the model's file, so every later release reads it. A custom kernel's function
 * must be {@link Serializable} too.
 */
public sealed interface Model extends Serializable permits TrainedModel {
    /**
     * Reads a model that Hinge or LIBSVM wrote.
     *
     * @param file the model file
     * @throws IOException if it cannot be read; a {@link FormatException} if it is damaged or of a newer format
     */
    static Model read(Path file) throws IOException {
        return new TrainedModel(ModelFiles.read(file));
    }

    /**
     * Reads a model to the end of a stream, and leaves it open.
     *
     * @param in the bytes of a model file
     * @throws IOException if it cannot be read; a {@link FormatException} if it is damaged or of a newer format
     */
    static Model read(InputStream in) throws IOException {
        return new TrainedModel(ModelFiles.read(in, "the model"));
    }

    /**
     * Writes the model. If that fails, an existing file stays whole. The format is LIBSVM's, unless the model carries
     * scaling, text labels, column names, a table's encoding or a class beyond the range of an int.
     *
     * @param file where to write
     * @throws IOException if it cannot be written
     * @throws IllegalStateException if the kernel is a custom one
     */
    default void write(Path file) throws IOException {
        ModelFiles.write(TrainedModel.of(this).parts(), file);
    }

    /**
     * Writes the bytes of the model file to a stream, and leaves it open.
     *
     * @param out where to write
     * @throws IOException if it cannot be written
     * @throws IllegalStateException if the kernel is a custom one
     */
    default void write(OutputStream out) throws IOException {
        ModelFiles.write(TrainedModel.of(this).parts(), out);
    }

    /**
     * Writes the model as ONNX, with its scaling, encoding, labels and probabilities. If that fails, an existing file
     * stays whole. It needs the optional dependency {@code org.tribuo:tribuo-util-onnx}.
     *
     * @param file where to write
     * @throws IOException if it cannot be written
     * @throws IllegalStateException if that dependency is absent, the kernel is a custom one, or it would exceed 2 GB
     */
    default void writeOnnx(Path file) throws IOException {
        OutputFile.check(file).write(OnnxFiles.of(TrainedModel.of(this)));
    }

    /**
     * Writes the bytes of {@link #writeOnnx(Path)} to a stream, and leaves it open.
     *
     * @param out where to write
     * @throws IOException if it cannot be written
     * @throws IllegalStateException as for a file, before anything is written
     */
    default void writeOnnx(OutputStream out) throws IOException {
        OnnxFiles.of(TrainedModel.of(this)).writeTo(out);
    }

    /** Returns the kind of machine. */
    SvmType type();

    /** Returns the kernel, with the gamma that training used. */
    Kernel kernel();

    /**
     * Returns a classifier's classes in model order, or nothing for another type. That order is by first appearance in
     * the training data, except that +1 comes before −1. Text labels are numbers that {@link #labelText} names.
     */
    double[] classes();

    /** Returns the {@link #labelText} of each of {@link #classes()}, in that order, whether labels are text or numbers. */
    List<String> classNames();

    /**
     * Returns a prediction as text: the class as the training data spelled it, or the number.
     *
     * @param prediction a value that this model predicted
     */
    String labelText(double prediction);

    /**
     * Returns the names of the features 1, 2, 3 and so on, or nothing if the training data had none. A table's
     * categorical column gives several, such as {@code island=Dream}.
     */
    List<String> columnNames();

    /**
     * Returns how many values a {@link Row#dense} for this model has: the width of the table or the dense rows that it was
     * trained on. Sparse rows and a file without column names state no width, and then this is the largest feature index
     * that the model uses.
     */
    int featureCount();

    /**
     * Returns the features of one row of a table, as {@link ReadOptions#forModel} would read them from a file.
     *
     * @param cells a value for the name of each column that the model uses, or for its number from 1 if the table had no
     *     header. A value is read from its {@code toString}, and is missing if it is null or empty
     * @throws IllegalStateException if the model knows no table's columns
     */
    default Row row(Map<String, ? extends @Nullable Object> cells) {
        return TrainedModel.of(this).cellReader(NamedCells::new).apply(cells);
    }

    /** Returns the number of support vectors. */
    int supportVectorCount();

    /** Returns whether {@link #probabilities(Row)} works. It never does for regression. */
    boolean hasProbabilities();

    /**
     * Returns the scale of the Laplace distribution that a regression's errors follow, in the units of the target.
     *
     * @throws IllegalStateException unless this is a regression that was trained with probabilities
     */
    double errorScale();

    /**
     * Returns the class with the most votes, +1 or −1 for one-class, or the regression value.
     *
     * @param row the features
     */
    double predict(Row row);

    /**
     * Returns {@link #predict(Row)} for each row. Text labels are numbered as in the training data, and so are those of
     * data from {@link ReadOptions#forModel} or {@link Dataset#builder(Model)}. Compare any other data's through {@link
     * #labelText}; a warning is logged if they are numbered otherwise.
     *
     * @param data the rows, whose labels are ignored
     */
    double[] predict(Dataset data);

    /**
     * Scores the predictions of some rows against their labels, by their weights. Labels are matched to classes as
     * {@code hinge predict} matches them: by their text, or else as the same number, or else, for a model with a table's
     * encoding, as the one class that they look like. One that training never saw counts as wrong. Rows without a label
     * are left out, except that a one-class model takes those, and rows with text labels, to be inside.
     *
     * <p>With two classes, {@link Metric#F1} scores the greater numeric label. Of text labels it scores the one with less
     * weight <em>among these rows</em>, or the first of {@link #classes} in a tie. A model does not record which was
     * rarer in training, so this can be another class than a cross-validation scored.
     *
     * @param data the rows, such as the second part of a {@link Dataset#split}
     * @param metric one that suits the type of machine
     * @throws IllegalArgumentException if it does not, or if no row has a label
     */
    default double score(Dataset data, Metric metric) {
        return HeldOutPredictions.of(this, Examples.of(data)).score(metric);
    }

    /**
     * Returns the value of each decision function.
     *
     * @param row the features
     */
    double[] decisionValues(Row row);

    /**
     * Returns {@link #decisionValues(Row)} for each row.
     *
     * @param data the rows, whose labels are ignored
     */
    double[][] decisionValues(Dataset data);

    /**
     * Returns the decision value in favour of a class, against the rival that it does worst against. It is positive only if
     * the class beats every other, and its sign does not depend on the order of {@link #classes()}.
     *
     * @param row the features
     * @param label one of {@link #classes()}, such as a prediction, or +1 or −1 for one-class
     * @throws IllegalArgumentException if the model has no such class
     * @throws IllegalStateException for a regression
     */
    double margin(Row row, double label);

    /**
     * As {@link #margin(Row, double)}, for a class that is given as text.
     *
     * @param row the features
     * @param label one of {@link #classNames()}
     */
    double margin(Row row, String label);

    /**
     * Returns the probability of each of {@link #classes()}, or of +1 and −1 for one-class.
     *
     * @param row the features
     * @throws IllegalStateException unless {@link #hasProbabilities()}
     */
    double[] probabilities(Row row);

    /**
     * Returns {@link #probabilities(Row)} for each row.
     *
     * @param data the rows, whose labels are ignored
     * @throws IllegalStateException unless {@link #hasProbabilities()}
     */
    double[][] probabilities(Dataset data);

    /**
     * Returns the probability of one class.
     *
     * @param row the features
     * @param label one of {@link #classes()}, such as a prediction, or +1 or −1 for one-class
     * @throws IllegalArgumentException if the model has no such class
     * @throws IllegalStateException unless {@link #hasProbabilities()}
     */
    double probability(Row row, double label);

    /**
     * As {@link #probability(Row, double)}, for a class that is given as text.
     *
     * @param row the features
     * @param label one of {@link #classNames()}
     */
    double probability(Row row, String label);

    /**
     * Returns {@code w} of a linear decision function {@code w·x + b}. Any scaling is folded in.
     *
     * @param function the decision function's number, from 0
     * @throws IllegalStateException unless the kernel is linear
     */
    Row weights(int function);

    /**
     * Returns the constant {@code b} of a decision function, which is minus LIBSVM's rho unless a linear
     * model's scaling is folded in.
     *
     * @param function the decision function's number, from 0
     */
    double bias(int function);

    /**
     * Returns the same model, predicting a data set on at most this many threads.
     *
     * @param threads from 1 to 4096
     */
    Model withThreads(int threads);
}
