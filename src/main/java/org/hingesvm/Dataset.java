package org.hingesvm;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Origin;
import org.hingesvm.internal.data.RowView;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.hingesvm.internal.io.DataFiles;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.tune.Sampling;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Rows of features, with their labels and weights. Immutable and safe to share between threads. */
public sealed interface Dataset permits Examples {
    /**
     * Reads a file of LIBSVM text, on every core, or of ARFF. It may be compressed with gzip, bzip2 or xz.
     *
     * @param file a file or a named pipe
     * @throws FormatException if the content cannot be used
     * @throws IOException if the file cannot be read, or the thread is interrupted
     */
    static Dataset read(Path file) throws IOException {
        return read(file, ReadOptions.defaults());
    }

    /**
     * Reads a file of LIBSVM text, a table or ARFF, which may be compressed with gzip, bzip2 or xz.
     *
     * @param file a file or a named pipe
     * @param options a table needs at least its label column
     * @throws FormatException if the content cannot be used
     * @throws IOException if the file cannot be read, or the thread is interrupted
     */
    static Dataset read(Path file, ReadOptions options) throws IOException {
        return DataFiles.read(file, options);
    }

    /**
     * Reads a stream to its end as if it were a file, and leaves it open.
     *
     * @param stream the bytes of the file
     * @param name what messages call the stream
     * @param options a table needs at least its label column
     * @throws FormatException if the content cannot be used
     * @throws IOException if the stream cannot be read, or the thread is interrupted
     */
    static Dataset read(InputStream stream, String name, ReadOptions options) throws IOException {
        return DataFiles.read(stream, name, options);
    }

    /** Returns a builder that takes one row at a time. */
    static Builder builder() {
        return new Builder(null);
    }

    /**
     * Returns a builder of rows that a model will predict. It numbers text labels as the model does, so that {@link
     * #label} can be compared with a prediction.
     *
     * @param model the model that will predict the rows
     */
    static Builder builder(Model model) {
        return new Builder(TrainedModel.of(model));
    }

    /**
     * Returns a data set of dense rows, whose features are numbered from 1. The arrays are copied.
     *
     * @param features one array of finite values for each row
     * @param labels one class or target for each row
     */
    static Dataset of(double[][] features, double[] labels) {
        requireOneLabelEach(features.length, labels.length);
        Builder builder = builder();
        for (int row = 0; row < labels.length; row++) {
            builder.add(labels[row], Row.dense(features[row]));
        }
        return builder.build();
    }

    /**
     * As {@link #of(double[][], double[])}, for classes that are given as text.
     *
     * @param features one array of finite values for each row
     * @param labels the name of each row's class, which is kept exactly as it is given
     */
    static Dataset of(double[][] features, String[] labels) {
        requireOneLabelEach(features.length, labels.length);
        Builder builder = builder();
        for (int row = 0; row < labels.length; row++) {
            builder.add(labels[row], Row.dense(features[row]));
        }
        return builder.build();
    }

    private static void requireOneLabelEach(int rows, int labels) {
        if (rows != labels) {
            throw new IllegalArgumentException("there are " + rows + " rows but " + labels + " labels");
        }
    }

    /** Returns the number of rows. */
    int size();

    /**
     * Returns the features of a row.
     *
     * @param row from 0 to {@code size() - 1}
     */
    Row row(int row);

    /**
     * Returns a row's class or target, or NaN if it has none and can only be predicted. A text label is given
     * as its index in {@link #labelNames()}.
     *
     * @param row from 0 to {@code size() - 1}
     */
    double label(int row);

    /**
     * Returns the text labels in order of first appearance, or nothing if labels are numbers. With {@link
     * ReadOptions#forModel} or {@link #builder(Model)}, the model's come first. Those from a file are in Unicode's composed form, NFC.
     */
    List<String> labelNames();

    /**
     * Returns the names of the features 1, 2, 3 and so on, or nothing if they have none. A table's categorical column
     * gives several, such as {@code island=Dream}.
     */
    List<String> columnNames();

    /**
     * Returns a row's weight, which is 1 unless {@link #withWeights} set it.
     *
     * @param row from 0 to {@code size() - 1}
     */
    double weight(int row);

    /**
     * Returns these rows with weights. A row of weight 2 trains like two copies of it, and a row of
     * weight 0 like none, though its indices count towards the default gamma.
     *
     * @param weights one finite, non-negative weight for each row
     */
    Dataset withWeights(double[] weights);

    /**
     * Returns some of the rows, in the order given.
     *
     * @param rows row numbers from 0, which may repeat
     */
    Dataset select(int[] rows);

    /**
     * Returns two parts, each in the order of these rows: one to train on, and then one that is held out. They keep the
     * proportions of the classes, or the distribution of the targets. The first has a row of every class, and all
     * those without a label or a weight.
     *
     * @param fraction of the rows to hold out, above 0 and below 1
     * @param seed the same seed gives the same parts
     * @throws IllegalArgumentException if there are too few rows
     */
    default List<Dataset> split(double fraction, long seed) {
        return Sampling.split(Examples.of(this), fraction, seed);
    }

    /**
     * Collects rows for a {@link Dataset}, whose labels must be all numbers or all text. Not safe for use by several
     * threads at once.
     */
    final class Builder {
        private final SparseRowsBuilder rows = new SparseRowsBuilder();
        private final DoubleArrayList labels = new DoubleArrayList();
        private final Map<String, Integer> labelIndices = new LinkedHashMap<>();
        private final @Nullable TrainedModel model;
        private boolean hasNumericLabels;
        private int narrowest = Integer.MAX_VALUE;
        private int widest;

        private Builder(@Nullable TrainedModel model) {
            this.model = model;
            for (String label :
                    model == null ? List.<String>of() : model.parts().names().labels()) {
                labelIndices.putIfAbsent(label, labelIndices.size());
            }
        }

        /**
         * Adds a row with a numeric class or target, and returns this builder.
         *
         * @param label a finite number
         * @param features the row's features
         */
        public Builder add(double label, Row features) {
            if (!Double.isFinite(label)) {
                throw new IllegalArgumentException("a label must be finite, but is " + label);
            }
            requireOneKindOfLabel(!labelIndices.isEmpty());
            hasNumericLabels = true;
            return append(label, features);
        }

        /**
         * Adds a row with a text class, and returns this builder.
         *
         * @param label the name of the class, which is kept exactly as it is given
         * @param features the row's features
         */
        public Builder add(String label, Row features) {
            Objects.requireNonNull(label, () -> "the label of row " + labels.size() + " is null");
            requireOneKindOfLabel(hasNumericLabels);
            return append(labelIndices.computeIfAbsent(label, name -> labelIndices.size()), features);
        }

        /**
         * Adds a row without a label, and returns this builder.
         *
         * @param features the row's features
         */
        public Builder add(Row features) {
            return append(Double.NaN, features);
        }

        /** Returns the rows added so far. The builder can go on, and later rows do not change the result. */
        public Dataset build() {
            if (narrowest > 0 && narrowest < widest) {
                LoggerFactory.getLogger(Dataset.class)
                        .warn(
                                "the dense rows have from {} to {} values; those that a row lacks are 0",
                                narrowest,
                                widest);
            }
            Names names = new Names(
                    new ArrayList<>(labelIndices.keySet()), List.of(), null, narrowest > 0 ? widest : 0, null);
            return new Examples(rows.build(), labels.toDoubleArray(), null, names, Origin.MEMORY);
        }

        private Builder append(double label, Row given) {
            Row features = model == null ? given : model.encoded(given);
            narrowest = Math.min(narrowest, RowView.of(features).width());
            widest = Math.max(widest, RowView.of(features).width());
            rows.add(features);
            labels.add(label);
            return this;
        }

        private static void requireOneKindOfLabel(boolean mixed) {
            if (mixed) {
                throw new IllegalArgumentException("labels must be all numbers or all text");
            }
        }
    }
}
