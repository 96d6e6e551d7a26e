package org.hingesvm.tribuo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hingesvm.tribuo.Samples.DIABETES;
import static org.hingesvm.tribuo.Samples.HEART;
import static org.hingesvm.tribuo.Samples.WINE;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import org.hingesvm.Kernel;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tribuo.Model;
import org.tribuo.MutableDataset;
import org.tribuo.anomaly.Event;
import org.tribuo.anomaly.evaluation.AnomalyEvaluator;
import org.tribuo.anomaly.example.GaussianAnomalyDataSource;
import org.tribuo.classification.Label;
import org.tribuo.classification.ensemble.AdaBoostTrainer;
import org.tribuo.classification.ensemble.FullyWeightedVotingCombiner;
import org.tribuo.classification.evaluation.LabelEvaluator;
import org.tribuo.ensemble.BaggingTrainer;
import org.tribuo.evaluation.CrossValidation;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.ensemble.AveragingCombiner;
import org.tribuo.regression.evaluation.RegressionEvaluator;

/** The adapter under Tribuo's own evaluators, cross-validation and ensembles. */
class TribuoToolsTest {
    private static final LabelEvaluator LABELS = new LabelEvaluator();

    @Test
    void crossValidationMeasuresAccuracyAndTheAreaUnderTheCurve() {
        HingeTrainer<Label> trainer =
                HingeTrainer.classification(Svm.classifier().scale(true).probabilities(true));

        var folds = new CrossValidation<>(trainer, Samples.labelled(WINE), LABELS, 3, 1).evaluate();

        assertThat(folds).hasSize(3).allSatisfy(fold -> {
            assertThat(fold.getA().accuracy()).isGreaterThan(0.9);
            assertThat(fold.getA().averageAUCROC(false)).isGreaterThan(0.98);
        });
        assertThat(trainer.getInvocationCount()).isEqualTo(3);
    }

    @Test
    void aBagOfClassifiersSurvivesSerialisation() {
        MutableDataset<Label> data = Samples.labelled(WINE);
        HingeTrainer<Label> member =
                HingeTrainer.classification(Svm.classifier().scale(true).probabilities(true));

        Model<Label> bag = new BaggingTrainer<>(member, new FullyWeightedVotingCombiner(), 3).train(data);

        Model<Label> restored = Model.deserialize(bag.serialize()).castModel(Label.class);
        assertThat(LABELS.evaluate(restored, data).accuracy()).isGreaterThan(0.95);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aBagWithoutProbabilitiesCastsSoundVotes(int classes) {
        MutableDataset<Label> data = Samples.labelled(classes == 2 ? HEART : WINE);
        HingeTrainer<Label> member =
                HingeTrainer.classification(Svm.classifier().scale(true));
        double alone = LABELS.evaluate(member.train(data), data).accuracy();

        Model<Label> bag = new BaggingTrainer<>(member, new FullyWeightedVotingCombiner(), 5).train(data);

        assertThat(LABELS.evaluate(bag, data).accuracy()).isGreaterThan(alone - 0.03);
        assertThat(bag.predict(data))
                .flatMap(prediction -> prediction.getOutputScores().values())
                .allSatisfy(label -> assertThat(label.getScore()).isStrictlyBetween(0.0, 1.0));
    }

    @Test
    void boostingImprovesOnItsFirstMemberThroughWeights() {
        MutableDataset<Label> data = Samples.labelled(HEART);
        // The booster's weights sum to 1.
        HingeTrainer<Label> member =
                HingeTrainer.classification(Svm.classifier().cost(HEART.size()).kernel(Kernel.gaussian(0.3)));

        double alone = LABELS.evaluate(new AdaBoostTrainer(member, 1).train(data), data)
                .accuracy();
        double boosted = LABELS.evaluate(new AdaBoostTrainer(member, 10).train(data), data)
                .accuracy();

        assertThat(boosted).isGreaterThan(alone);
    }

    @Test
    void aBagOfRegressionsExplainsBothTargets() {
        MutableDataset<Regressor> data = Samples.twoTargets(DIABETES);
        HingeTrainer<Regressor> member =
                HingeTrainer.regression(Svm.of(SvmType.NU_SVR).cost(100).scale(true));

        Model<Regressor> bag = new BaggingTrainer<>(member, new AveragingCombiner(), 3).train(data);

        assertThat(new RegressionEvaluator().evaluate(bag, data).r2().values())
                .hasSize(2)
                .allSatisfy(explained -> assertThat(explained).isGreaterThan(0.45));
    }

    @Test
    void anomaliesAreFound() {
        Model<Event> model = HingeTrainer.anomalyDetection(
                        Svm.of(SvmType.ONE_CLASS).nu(0.05))
                .train(new MutableDataset<>(new GaussianAnomalyDataSource(500, 0, 1)));

        var evaluation = new AnomalyEvaluator().evaluate(model, new GaussianAnomalyDataSource(500, 0.3f, 2));

        assertThat(evaluation.getRecall()).isGreaterThan(0.9);
        assertThat(evaluation.getPrecision()).isGreaterThan(0.6);
    }

    @Test
    void twoTrainingsOfOneTrainerAreInsideTheSolverAtOnce() throws Exception {
        Phaser meeting = new Phaser(2) {
            @Override
            protected boolean onAdvance(int phase, int parties) {
                return true;
            }
        };
        HingeTrainer<Label> trainer = HingeTrainer.classification(
                Svm.classifier().threads(1).onProgress(progress -> meeting.arriveAndAwaitAdvance()));
        Runnable training = () -> trainer.train(Samples.labelled(HEART));

        CompletableFuture.allOf(
                        CompletableFuture.runAsync(training, task -> new Thread(task).start()),
                        CompletableFuture.runAsync(training, task -> new Thread(task).start()))
                .get(60, TimeUnit.SECONDS);

        assertThat(meeting.isTerminated()).isTrue();
    }
}
