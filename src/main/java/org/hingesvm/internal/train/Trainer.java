package org.hingesvm.internal.train;

import java.util.Arrays;
import java.util.List;
import org.hingesvm.Model;
import org.hingesvm.Training;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.model.TrainedModel;

/** Data and settings to a model. */
public final class Trainer {
    private Trainer() {}

    public static Training train(Settings settings, Examples data) {
        try (Run run = new Run(settings)) {
            TrainingSet set = new TrainingSet(settings, data, run);
            set.requireFeasible(settings.nu());
            run.expectProblems(set.functionCount());
            return train(settings.edited(draft -> draft.kernel = set.kernel()), set, run);
        }
    }

    /** Trains on all of a set, within a run. The settings' kernel has its gamma filled in. */
    public static Training train(Settings settings, TrainingSet set, Run run) {
        int[] noneHeldOut = {};
        Scaling scaling = settings.scale() ? set.scalingWithout(noneHeldOut) : null;
        Fitter fitter = new Fitter(set, settings, scaling, run, run.resources());
        run.endPhase("prepare");

        Fit[] fits = new Fit[set.functionCount()];
        fitter.fit(
                List.of(new Fitter.Variant(settings.formulation(), set.weights(noneHeldOut), 0)),
                (found, variant) -> System.arraycopy(found, 0, fits, 0, fits.length));
        requireMargins(fits);
        warnOfUselessParts(settings, set, fits, run);
        run.endPhase("solve");

        ModelAssembly assembly = new ModelAssembly(set, fits);
        Model model = new TrainedModel(fitter.model(assembly)).withThreads(settings.threads());
        run.endPhase("assemble");
        return new TrainingResult(model, RunReport.of(fits, run), assembly.supportRows());
    }

    private static void warnOfUselessParts(Settings settings, TrainingSet set, Fit[] fits, Run run) {
        if (settings.type().isRegression() && !Fit.isHalted(fits[0].outcome().status())) {
            Warnings.ofRegression(settings, set, fits[0].diagnostics().meanSquaredError(), run);
        }
        if (settings.probabilities()
                && !Arrays.stream(fits).allMatch(Fit::isUntrained)
                && Arrays.stream(fits)
                        .anyMatch(fit ->
                                Fit.isHalted(fit.status()) && !fit.calibration().isPresent())) {
            run.warn("the model has no probabilities: the stop came before they could be fitted");
        }
    }

    private static void requireMargins(Fit[] fits) {
        for (Fit fit : fits) {
            if (fit.isDegenerate()) {
                throw noMargin();
            }
        }
    }

    public static IllegalArgumentException noMargin() {
        return new IllegalArgumentException("nu-SVC finds no margin between the classes, because they overlap"
                + " more than this nu allows; raise nu, or gamma, or use C-SVC");
    }
}
