package org.hingesvm.tribuo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hingesvm.tribuo.Samples.DIABETES;
import static org.hingesvm.tribuo.Samples.HEART;
import static org.hingesvm.tribuo.Samples.WINE;

import com.google.protobuf.Any;
import com.google.protobuf.BytesValue;
import com.google.protobuf.InvalidProtocolBufferException;
import com.oracle.labs.mlrg.olcut.config.ConfigurationData;
import com.oracle.labs.mlrg.olcut.config.ConfigurationManager;
import com.oracle.labs.mlrg.olcut.provenance.ProvenanceUtil;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.hingesvm.Kernel;
import org.hingesvm.Solver;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tribuo.Dataset;
import org.tribuo.Model;
import org.tribuo.Output;
import org.tribuo.Prediction;
import org.tribuo.anomaly.AnomalyFactory;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.protos.core.ModelProto;

/** Models come back from their bytes, and trainers from their provenance. */
class TribuoPersistenceTest {
    @TempDir
    Path folder;

    @Test
    void everyKindOfModelSurvivesARoundTrip() throws Exception {
        roundTrip(
                HingeTrainer.classification(Svm.classifier().scale(true).probabilities(true)), Samples.labelled(WINE));
        roundTrip(HingeTrainer.regression(Svm.regressor().scale(true)), Samples.twoTargets(DIABETES));
        roundTrip(
                HingeTrainer.anomalyDetection(Svm.of(SvmType.ONE_CLASS)),
                Samples.convert(HEART, new AnomalyFactory(), any -> AnomalyFactory.EXPECTED_EVENT));
    }

    @Test
    void labelsThatAModelFileCouldMistakeSurviveARoundTrip() throws Exception {
        List<String> names = List.of("1", "1.0", "", " padded ", "two\nlines", "\"quoted\" \\ #é");
        Iterator<String> labels = IntStream.range(0, HEART.size())
                .mapToObj(row -> names.get(row % names.size()))
                .iterator();
        Dataset<Label> data = Samples.convert(HEART, new LabelFactory(), any -> new Label(labels.next()));
        HingeTrainer<Label> trainer = HingeTrainer.classification(Svm.classifier());

        roundTrip(trainer, data);
        Model<Label> restored =
                Model.deserialize(trainer.train(data).serialize()).castModel(Label.class);
        assertThat(restored.predict(data.getExample(0)).getOutputScores()).containsOnlyKeys(names);
    }

    @Test
    void provenanceRebuildsTheTrainerWithEverySetting() {
        Svm svm = Svm.classifier()
                .kernel(Kernel.polynomial(2, 0.25, 1))
                .cost(3)
                .nu(0.3)
                .epsilon(0.2)
                .tolerance(1e-4)
                .solver(Solver.P2GP)
                .classWeight("class 2", 2)
                .balanced(true)
                .probabilities(true)
                .scale(true)
                .shrinking(false)
                .cacheMegabytes(7)
                .threads(3)
                .seed(9)
                .timeLimit(Duration.ofMinutes(5));
        Model<?> model = Model.deserialize(
                HingeTrainer.classification(svm).train(Samples.labelled(WINE)).serialize());

        List<ConfigurationData> recipe =
                ProvenanceUtil.extractConfiguration(model.getProvenance().getTrainerProvenance());
        try (ConfigurationManager manager = new ConfigurationManager()) {
            manager.addConfiguration(recipe);
            HingeTrainer<?> rebuilt =
                    (HingeTrainer<?>) manager.lookup(recipe.get(0).getName());
            assertThat(rebuilt.settings()).isEqualTo(svm);
        }
    }

    @Test
    void aConfigurationFileLeavesTheRestAtTheEnginesDefaults() throws IOException {
        Path file = Files.writeString(folder.resolve("trainer.xml"), """
                <config>
                  <component name="svm" type="org.hingesvm.tribuo.HingeTrainer">
                    <property name="svmType" value="C_SVC"/>
                    <property name="gamma" value="0.05"/>
                    <property name="cost" value="4"/>
                  </component>
                </config>
                """);

        try (ConfigurationManager manager = new ConfigurationManager(file.toString())) {
            assertThat(((HingeTrainer<?>) manager.lookup("svm")).settings())
                    .isEqualTo(Svm.classifier().kernel(Kernel.gaussian(0.05)).cost(4));
        }
    }

    @Test
    void aDamagedModelIsRefused() throws IOException {
        ModelProto whole = HingeTrainer.classification(Svm.classifier())
                .train(Samples.labelled(HEART))
                .serialize();
        var payload = whole.getSerializedData().unpack(BytesValue.class).getValue();
        Any cut = Any.pack(BytesValue.of(payload.substring(0, payload.size() - 100)));

        assertThatThrownBy(() -> Model.deserialize(
                        whole.toBuilder().setSerializedData(cut).build()))
                .hasRootCauseInstanceOf(InvalidProtocolBufferException.class);
    }

    private <T extends Output<T>> void roundTrip(HingeTrainer<T> trainer, Dataset<T> data) throws Exception {
        HingeModel<T> model = trainer.train(data);
        Path file = folder.resolve("model.tribuo");
        model.serializeToFile(file);

        for (Object copy : List.of(Model.deserializeFromFile(file), throughJavaSerialisation(model), model.copy())) {
            @SuppressWarnings("unchecked")
            HingeModel<T> restored = (HingeModel<T>) copy;
            assertThat(restored.getProvenance()).isEqualTo(model.getProvenance());
            assertThat(restored.status()).isEqualTo(Status.CONVERGED);
            List<Prediction<T>> expected = model.predict(data);
            List<Prediction<T>> found = restored.predict(data);
            for (int row = 0; row < data.size(); row++) {
                assertThat(found.get(row)
                                .getOutput()
                                .fullEquals(expected.get(row).getOutput()))
                        .isTrue();
            }
        }
    }

    private static Object throughJavaSerialisation(Object model) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(model);
        }
        return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }
}
