package org.hingesvm.internal.model;

import java.io.ObjectStreamException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Require;
import org.hingesvm.internal.data.RowView;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backend;
import org.hingesvm.internal.simd.Backends;
import org.jspecify.annotations.Nullable;

/** A {@link Model}: its parts, and a predictor that is laid out on first use. */
@SuppressWarnings("serial") // SerialModel is written in its place.
public final class TrainedModel implements Model {
    private final ModelParts parts;
    private final int threads;
    private final InputRows inputs;
    private final ClassLookup lookup;

    // Threads that race here each build an equal predictor, and one is kept.
    private volatile @Nullable Predictor predictor;
    private volatile @Nullable RowPredictor rowPredictor;
    private volatile @Nullable Function<Map<String, ?>, Row> cellReader;

    public TrainedModel(ModelParts parts) {
        this(parts, Runtime.getRuntime().availableProcessors());
    }

    private TrainedModel(ModelParts parts, int threads) {
        this.parts = parts;
        this.threads = threads;
        inputs = new InputRows(parts);
        lookup = new ClassLookup(parts);
    }

    public static TrainedModel of(Model model) {
        return (TrainedModel) model;
    }

    public ModelParts parts() {
        return parts;
    }

    public Predictor predictor() {
        Predictor known = predictor;
        if (known == null) {
            known = new Predictor(parts, Backends.fastest());
            predictor = known;
        }
        return known;
    }

    private RowPredictor rowPredictor() {
        RowPredictor known = rowPredictor;
        if (known == null) {
            known = new RowPredictor(parts, predictor());
            rowPredictor = known;
        }
        return known;
    }

    /** The model's reader of a table's cells, which a higher layer makes from its names on first use. */
    public Function<Map<String, ?>, Row> cellReader(Function<Names, Function<Map<String, ?>, Row>> maker) {
        Function<Map<String, ?>, Row> known = cellReader;
        if (known == null) {
            known = maker.apply(parts.names());
            cellReader = known;
        }
        return known;
    }

    /** The same model on a chosen SIMD back end. */
    public TrainedModel withBackend(Backend backend) {
        TrainedModel model = new TrainedModel(parts, threads);
        model.predictor = new Predictor(parts, backend);
        return model;
    }

    /** A raw table's row with the features that this model gives it. Any other row stays as it is. */
    public Row encoded(Row row) {
        return RowView.of(row).cells() == null ? row : inputs.of(row);
    }

    /** Hands over the decision values of each row. */
    public void decide(Dataset data, Predictor.Sink sink) {
        try (Workers workers = new Workers(threads)) {
            predictor().decide(inputs.of(Examples.of(data)), workers, sink);
        }
    }

    @Override
    public SvmType type() {
        return parts.type();
    }

    @Override
    public Kernel kernel() {
        return parts.kernel();
    }

    @Override
    public double[] classes() {
        return parts.labels().clone();
    }

    @Override
    public List<String> classNames() {
        return type().isClassifier() ? lookup.names() : List.of();
    }

    @Override
    public String labelText(double prediction) {
        return type().isClassifier() ? parts.names().labelText(prediction) : Names.numberText(prediction);
    }

    @Override
    public List<String> columnNames() {
        return parts.names().columns();
    }

    @Override
    public int featureCount() {
        return inputs.featureCount();
    }

    @Override
    public int supportVectorCount() {
        return parts.vectors().size();
    }

    @Override
    public boolean hasProbabilities() {
        return !type().isRegression() && (parts.calibration().isPresent() || parts.labels().length == 1);
    }

    @Override
    public double errorScale() {
        if (!type().isRegression() || !parts.calibration().isPresent()) {
            throw new IllegalStateException("only a regression trained with probabilities has an error scale");
        }
        return parts.calibration().probA()[0];
    }

    @Override
    public double predict(Row row) {
        return rowPredictor().predict(inputs.of(row));
    }

    @Override
    public double[] predict(Dataset data) {
        Predictor ready = predictor();
        double[] predictions = new double[data.size()];
        try (Workers workers = new Workers(threads)) {
            ready.decideVotes(
                    inputs.of(Examples.of(data)),
                    workers,
                    (row, decisions) -> predictions[row] = ready.prediction(decisions));
        }
        return predictions;
    }

    @Override
    public double[] decisionValues(Row row) {
        return rowPredictor().decisionValues(inputs.of(row));
    }

    @Override
    public double[][] decisionValues(Dataset data) {
        double[][] values = new double[data.size()][];
        decide(data, (row, decisions) -> values[row] = decisions);
        return values;
    }

    @Override
    public double margin(Row row, double label) {
        return marginAt(row, lookup.indexOf(label));
    }

    @Override
    public double margin(Row row, String label) {
        return marginAt(row, lookup.indexOf(label));
    }

    private double marginAt(Row row, int index) {
        return rowPredictor().margin(inputs.of(row), index, lookup.names().size());
    }

    @Override
    public double probability(Row row, double label) {
        return probabilities(row)[lookup.indexOf(label)];
    }

    @Override
    public double probability(Row row, String label) {
        return probabilities(row)[lookup.indexOf(label)];
    }

    @Override
    public double[] probabilities(Row row) {
        return calibrated().probabilities(decisionValues(row));
    }

    @Override
    public double[][] probabilities(Dataset data) {
        Predictor ready = calibrated();
        double[][] values = new double[data.size()][];
        decide(data, (row, decisions) -> values[row] = ready.probabilities(decisions));
        return values;
    }

    private Predictor calibrated() {
        if (!hasProbabilities()) {
            throw new IllegalStateException(
                    type().isRegression()
                            ? "a regression has an error scale, not probabilities"
                            : "the model was trained without probabilities");
        }
        return predictor();
    }

    @Override
    public Row weights(int function) {
        if (kernel().type() != Kernel.Type.LINEAR) {
            throw new IllegalStateException("only a linear model has weights, and this one is " + kernel().type());
        }
        Row weights = LinearWeights.of(parts, Objects.checkIndex(function, parts.rho().length));
        Scaling scaling = parts.scaling();
        return scaling == null ? weights : scaling.weightsOfUnscaled(weights);
    }

    @Override
    public double bias(int function) {
        boolean folded = parts.scaling() != null && kernel().type() == Kernel.Type.LINEAR;
        return folded ? decisionValues(Row.dense())[function] : -parts.rho()[function];
    }

    @Override
    public Model withThreads(int count) {
        Require.threads(count);
        TrainedModel model = new TrainedModel(parts, count);
        model.predictor = predictor;
        model.rowPredictor = rowPredictor;
        return model;
    }

    @Override
    public String toString() {
        return "Model[" + type() + ", " + kernel().type() + ", " + supportVectorCount() + " support vectors]";
    }

    private Object writeReplace() throws ObjectStreamException {
        return SerialModel.of(parts, threads);
    }
}
