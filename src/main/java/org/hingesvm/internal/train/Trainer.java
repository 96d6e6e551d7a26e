package org.hingesvm.internal.train;

import java.util.List;
import org.hingesvm.Model;
import org.hingesvm.Training;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.TrainedModel;
import org.jspecify.annotations.Nullable;

/** Data and settings to a model. */
public final class Trainer {
    private Trainer() {}

    public static Training train(Settings settings, Examples data) {
        try (Run run = new Run(settings)) {
            TrainingSet set = new TrainingSet(settings, data, run);
            set.requireFeasible(settings.nu());
            run.expectProblems(set.functionCount());
            return train(set.settings(), set, run, settings.start());
        }
    }

    /** Trains on all of a set from scratch, within a run. The settings' kernel has its gamma filled in. */
    public static Training train(Settings settings, TrainingSet set, Run run) {
        return train(settings, set, run, null);
    }

    private static Training train(Settings settings, TrainingSet set, Run run, @Nullable Model earlier) {
        int[] noneHeldOut = {};
        Features features = set.features(noneHeldOut);
        StartModel start =
                earlier == null ? null : new StartModel(TrainedModel.of(earlier).parts(), set, features, run);
        Fitter fitter = new Fitter(set, features, settings, run, run.resources(), start);
        run.endPhase("prepare");

        Fit[] fits = new Fit[set.functionCount()];
        fitter.fit(
                List.of(new Fitter.Variant(settings.formulation(), set.weights(noneHeldOut), 0)),
                (found, variant) -> System.arraycopy(found, 0, fits, 0, fits.length));
        for (Fit fit : fits) {
            if (fit.isDegenerate()) {
                throw noMargin();
            }
        }
        Warnings.ofFits(settings, set, fits, run);
        run.endPhase("solve");

        ModelAssembly assembly =
                new ModelAssembly(set.classes(), features.unscaled().names(), fits);
        ModelParts parts = assembly.parts(settings.type(), settings.kernel(), features.rows(), features.scaling());
        Model model = new TrainedModel(parts).withThreads(settings.threads());
        run.endPhase("assemble");
        StartUse use = start == null ? null : start.use(fits, settings.probabilities());
        return new TrainingResult(model, RunReport.of(fits, run), assembly.supportRows(), use);
    }

    public static IllegalArgumentException noMargin() {
        return new IllegalArgumentException("nu-SVC finds no margin between the classes, because they overlap"
                + " more than this nu allows; raise nu, or gamma, or use C-SVC");
    }
}
