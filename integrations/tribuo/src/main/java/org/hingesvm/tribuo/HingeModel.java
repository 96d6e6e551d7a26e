package org.hingesvm.tribuo;

import ai.onnx.proto.OnnxMl;
import com.google.protobuf.Any;
import com.oracle.labs.mlrg.olcut.provenance.Provenance;
import com.oracle.labs.mlrg.olcut.provenance.primitives.DoubleProvenance;
import com.oracle.labs.mlrg.olcut.provenance.primitives.StringProvenance;
import com.oracle.labs.mlrg.olcut.util.Pair;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hingesvm.Status;
import org.hingesvm.Training;
import org.slf4j.LoggerFactory;
import org.tribuo.Dataset;
import org.tribuo.Example;
import org.tribuo.Excuse;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.Model;
import org.tribuo.ONNXExportable;
import org.tribuo.Output;
import org.tribuo.Prediction;
import org.tribuo.impl.ModelDataCarrier;
import org.tribuo.protos.core.ModelProto;
import org.tribuo.provenance.ModelProvenance;
import org.tribuo.provenance.TrainerProvenance;
import org.tribuo.util.onnx.ONNXContext;
import org.tribuo.util.onnx.ONNXNode;
import org.tribuo.util.onnx.ONNXRef;

/**
 * What a {@link HingeTrainer} makes. Any number of threads may predict at once.
 *
 * <p>If the settings asked for probabilities, they are the scores, and a regression has a variance. Otherwise the
 * predicted label's score is its margin against its closest rival, and the scores of all labels are their margins mapped
 * into (0, 1) as soft votes. An event's score is then the decision value, which is negative for an anomaly.
 *
 * @param <T> the type of the output
 */
public final class HingeModel<T extends Output<T>> extends Model<T> implements ONNXExportable {
    private static final long serialVersionUID = 1;
    private static final String STATUS = "hinge-status";
    private static final String GAP = "hinge-gap";

    /** Bounds the copy of the examples that predicting makes. */
    private static final int BATCH_SIZE = 8192;

    private final transient List<org.hingesvm.Model> machines;
    private final transient Task<T> task;

    private HingeModel(
            String name,
            ModelProvenance provenance,
            ImmutableFeatureMap features,
            ImmutableOutputInfo<T> outputs,
            List<org.hingesvm.Model> machines) {
        super(name, provenance, features, outputs, machines.get(0).hasProbabilities());
        this.machines = List.copyOf(machines);
        task = Task.of(machines.get(0).type(), outputs.getDomain().iterator().next());
    }

    static <T extends Output<T>> HingeModel<T> of(
            List<Training> runs, Dataset<T> examples, TrainerProvenance trainer, Map<String, Provenance> ofRun) {
        Status status = Status.CONVERGED;
        double gap = 0;
        for (Training run : runs) {
            // The statuses are declared from the best to the worst.
            status = Collections.max(List.of(status, run.report().status()));
            gap = Math.max(gap, run.report().gap());
        }
        if (status != Status.CONVERGED) {
            LoggerFactory.getLogger(HingeModel.class)
                    .warn("training ended short of the optimum: {}, with a gap of {}", status, gap);
        }
        Map<String, Provenance> facts = new HashMap<>(ofRun);
        facts.put(STATUS, new StringProvenance(STATUS, status.name()));
        facts.put(GAP, new DoubleProvenance(GAP, gap));
        return new HingeModel<>(
                "hinge",
                new ModelProvenance(
                        HingeModel.class.getName(),
                        OffsetDateTime.now(ZoneOffset.UTC),
                        examples.getProvenance(),
                        trainer,
                        facts),
                examples.getFeatureIDMap(),
                examples.getOutputIDInfo(),
                runs.stream().map(Training::model).toList());
    }

    /**
     * Returns how training ended. With any status but {@code CONVERGED} the model is short of the optimum. The instance
     * provenance has it as {@code hinge-status}, beside {@code hinge-gap}: the largest KKT gap of any machine.
     */
    public Status status() {
        Provenance status = provenance.getInstanceProvenance().getMap().get(STATUS);
        return Status.valueOf(((StringProvenance) Objects.requireNonNull(status)).getValue());
    }

    /**
     * Returns the engine's models: one, or one for each dimension of a regression in the order of their names. Their
     * feature {@code k + 1} is the feature with Tribuo's id {@code k}.
     */
    public List<org.hingesvm.Model> engineModels() {
        return machines;
    }

    /**
     * Predicts one example. Features that training never saw are ignored.
     *
     * @throws IllegalArgumentException if no feature is known, or a known one is not finite
     */
    @Override
    public Prediction<T> predict(Example<T> example) {
        return innerPredict(List.of(example)).get(0);
    }

    @Override
    protected List<Prediction<T>> innerPredict(Iterable<Example<T>> examples) {
        List<Prediction<T>> predictions = new ArrayList<>();
        Iterator<Example<T>> remaining = examples.iterator();
        while (remaining.hasNext()) {
            List<Example<T>> some = new ArrayList<>();
            while (remaining.hasNext() && some.size() < BATCH_SIZE) {
                some.add(remaining.next());
            }
            predictions.addAll(task.predict(machines, outputIDInfo, Batch.of(some, featureIDMap)));
        }
        return predictions;
    }

    /** Returns nothing, since a kernel machine ranks no features. A linear one has weights in {@link #engineModels}. */
    @Override
    public Map<String, List<Pair<String, Double>>> getTopFeatures(int count) {
        return Map.of();
    }

    /** Returns nothing. */
    @Override
    public Optional<Excuse<T>> getExcuse(Example<T> example) {
        return Optional.empty();
    }

    @Override
    protected HingeModel<T> copy(String newName, ModelProvenance newProvenance) {
        return new HingeModel<>(newName, newProvenance, featureIDMap, outputIDInfo, machines);
    }

    /**
     * Returns the model as ONNX, with floats for each feature id in and for each output id out.
     *
     * @throws IllegalStateException if it would exceed 2 GB
     */
    @Override
    public OnnxMl.ModelProto exportONNXModel(String domain, long modelVersion) {
        ONNXContext context = new ONNXContext();
        context.setName("hinge");
        writeONNXGraph(context.floatInput(featureIDMap.size())).assignTo(context.floatOutput(outputIDInfo.size()));
        return ONNXExportable.buildModel(context, domain, modelVersion, this);
    }

    @Override
    public ONNXNode writeONNXGraph(ONNXRef<?> input) {
        return OnnxNodes.append(input, (graph, features) -> task.onnxScores(machines, outputIDInfo, graph, features));
    }

    /** Returns the model as a protobuf, which every later release of Hinge reads. */
    @Override
    public ModelProto serialize() {
        return ModelProto.newBuilder()
                .setVersion(Payload.FORMAT)
                .setClassName(HingeModel.class.getName())
                .setSerializedData(new Payload<>(createDataCarrier(), machines).pack())
                .build();
    }

    /**
     * Reads what {@link #serialize} wrote. It is public for {@link Model#deserialize}, which is the one to call.
     *
     * @param version the format's version
     * @param className the name of this class
     * @param message the payload
     * @throws IOException if the payload is damaged
     * @throws IllegalArgumentException if a newer release wrote it in a format that this one does not know
     */
    public static HingeModel<?> deserializeFromProto(int version, String className, Any message) throws IOException {
        return restored(Payload.unpack(version, message));
    }

    private static <T extends Output<T>> HingeModel<T> restored(Payload<T> saved) {
        ModelDataCarrier<T> data = saved.data();
        return new HingeModel<>(
                data.name(), data.provenance(), data.featureDomain(), data.outputDomain(), saved.machines());
    }

    /** Java serialisation writes the protobuf, so that there is one format to keep. */
    private Object writeReplace() {
        return new Serialized(serialize().toByteArray());
    }

    /** Saved streams name this record and its component, so neither may be renamed. */
    private record Serialized(byte[] proto) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            try {
                return Model.deserialize(ModelProto.parseFrom(proto));
            } catch (IOException damaged) {
                throw new InvalidObjectException("the model is damaged: " + damaged.getMessage());
            }
        }
    }
}
