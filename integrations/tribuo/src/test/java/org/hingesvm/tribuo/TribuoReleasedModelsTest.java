package org.hingesvm.tribuo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.oracle.labs.mlrg.olcut.config.ConfigurationData;
import com.oracle.labs.mlrg.olcut.config.ConfigurationManager;
import com.oracle.labs.mlrg.olcut.provenance.ProvenanceUtil;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.junit.jupiter.api.Test;
import org.tribuo.Dataset;
import org.tribuo.Model;
import org.tribuo.Prediction;
import org.tribuo.anomaly.AnomalyFactory;
import org.tribuo.anomaly.Event;
import org.tribuo.anomaly.Event.EventType;
import org.tribuo.classification.Label;
import org.tribuo.protos.core.ModelProto;
import org.tribuo.regression.Regressor;

/** Models that 1.0.0 saved predict what they did before they were saved. Neither the files nor the values may change. */
class TribuoReleasedModelsTest {
    private static final Path FOLDER = Path.of("src/test/resources/released/format-0");
    private static final Offset<Double> ROUNDING = within(1e-9);

    @Test
    void theClassifierLoadsFromAProtobuf() throws IOException {
        assertIsTheClassifier(load("classification"));
    }

    @Test
    void theClassifierLoadsFromAJavaStream() throws Exception {
        try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(FOLDER.resolve("classification.ser")))) {
            assertIsTheClassifier((Model<?>) in.readObject());
        }
    }

    @Test
    void theRegressionKeepsItsDimensionsAndVariances() throws IOException {
        Regressor predicted = load("regression")
                .castModel(Regressor.class)
                .predict(Samples.twoTargets(Samples.DIABETES).getExample(1))
                .getOutput();

        assertThat(predicted.getNames()).containsExactly("negated", "plain");
        assertThat(predicted.getValues())
                .containsExactly(new double[] {-132.24308503999396, 132.24315641263928}, ROUNDING);
        assertThat(predicted.getVariances())
                .containsExactly(new double[] {11265.782423349807, 11265.787551122214}, ROUNDING);
    }

    @Test
    void theAnomalyDetectorKeepsItsScores() throws IOException {
        Model<Event> model = load("anomaly").castModel(Event.class);
        Dataset<Event> events =
                Samples.convert(Samples.HEART, new AnomalyFactory(), any -> AnomalyFactory.EXPECTED_EVENT);
        Event odd = model.predict(events.getExample(1)).getOutput();
        Event usual = model.predict(events.getExample(2)).getOutput();

        assertThat(odd.getType()).isEqualTo(EventType.ANOMALOUS);
        assertThat(odd.getScore()).isCloseTo(-0.2829887379573881, ROUNDING);
        assertThat(usual.getType()).isEqualTo(EventType.EXPECTED);
        assertThat(usual.getScore()).isCloseTo(0.13681547289034945, ROUNDING);
    }

    /** The provenance names the trainer's private fields, which makes them part of the format. */
    @Test
    void theSavedProvenanceStillRebuildsTheTrainer() throws IOException {
        List<ConfigurationData> recipe = ProvenanceUtil.extractConfiguration(
                load("classification").getProvenance().getTrainerProvenance());

        try (ConfigurationManager manager = new ConfigurationManager()) {
            manager.addConfiguration(recipe);
            assertThat(((HingeTrainer<?>) manager.lookup(recipe.get(0).getName())).settings())
                    .isEqualTo(Svm.classifier()
                            .scale(true)
                            .probabilities(true)
                            .classWeight("class 2", 2)
                            .cost(4)
                            .threads(1));
        }
    }

    /** Tribuo wraps whatever a model's reader throws. */
    @Test
    void aNewerFormatIsRefusedBeforeItsPayloadIsRead() throws IOException {
        ModelProto newer = ModelProto.parseFrom(Files.readAllBytes(FOLDER.resolve("anomaly.tribuo"))).toBuilder()
                .setVersion(Payload.FORMAT + 1)
                .clearSerializedData()
                .build();

        assertThatThrownBy(() -> Model.deserialize(newer))
                .hasRootCauseMessage(
                        "the model has format 1, which needs a newer release of Hinge; this one reads format 0");
    }

    private static Model<?> load(String name) throws IOException {
        return Model.deserializeFromFile(FOLDER.resolve(name + ".tribuo"));
    }

    private static void assertIsTheClassifier(Model<?> model) {
        Prediction<Label> predicted = model.castModel(Label.class)
                .predict(Samples.labelled(Samples.WINE).getExample(100));
        double[] probabilities = Stream.of("class 1", "class 2", "class 3")
                .mapToDouble(name -> predicted.getOutputScores().get(name).getScore())
                .toArray();

        assertThat(((HingeModel<?>) model).status()).isEqualTo(Status.CONVERGED);
        assertThat(predicted.getOutput().getLabel()).isEqualTo("class 2");
        assertThat(probabilities)
                .containsExactly(new double[] {0.10088732025082907, 0.842778017876842, 0.05633466187232887}, ROUNDING);
    }
}
