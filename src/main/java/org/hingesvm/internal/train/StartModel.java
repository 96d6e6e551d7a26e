package org.hingesvm.internal.train;

import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.hingesvm.Kernel;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.model.Calibration;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.OneVsOne;

/** The model that a training starts from, checked against the settings, with its classes and vectors found in the data. */
final class StartModel {
    private static final String MISFIT = "the start model does not fit: ";

    /** Old releases of LIBSVM write 6 digits of a kernel's parameters. */
    private static final double PARAMETER_ERROR = 1e-5;

    private final ModelParts model;

    /** For each of the set's classes, the model's class with the same label, or −1. */
    private final int[] modelClasses;

    /** Where each of the model's classes begins among its vectors, and where the last one ends. */
    private final int[] firstVectors;

    private final int[] rowOfVector;
    private final int found;
    private final boolean hasSameKernelValues;

    StartModel(ModelParts model, TrainingSet set, Features features, Run run) {
        this.model = model;
        Settings settings = set.settings();
        requireSameKind(model, settings);
        int[] counts = model.type().isClassifier()
                ? model.vectorCounts()
                : new int[] {model.vectors().size()};
        firstVectors = new int[counts.length + 1];
        for (int each = 0; each < counts.length; each++) {
            firstVectors[each + 1] = firstVectors[each] + counts[each];
        }
        modelClasses = model.type().isClassifier() ? matchClasses(model, set) : new int[1];
        int[] classOfVector = new int[model.vectors().size()];
        Arrays.fill(classOfVector, -1);
        for (int each = 0; each < modelClasses.length; each++) {
            if (modelClasses[each] >= 0) {
                Arrays.fill(
                        classOfVector, firstVectors[modelClasses[each]], firstVectors[modelClasses[each] + 1], each);
            }
        }
        try {
            rowOfVector = VectorMatching.rowsOf(model, classOfVector, set);
        } catch (IllegalArgumentException unlike) {
            String why = String.valueOf(unlike.getMessage()).replace("; read it with ReadOptions.forModel", "");
            throw new IllegalArgumentException(MISFIT + why, unlike);
        }
        found = (int)
                Arrays.stream(rowOfVector).filter(row -> row != RowFinder.NONE).count();
        checkFound(set.data().origin().source(), run);
        warnOfChanges(settings, features, run);
        Names names = features.unscaled().names();
        hasSameKernelValues = hasSameParameters(model.kernel(), settings.kernel())
                && Objects.equals(model.scaling(), features.scaling())
                && Objects.equals(model.names().encoding(), names.encoding());
    }

    /** Refuses a model of another type or kernel family. Its coefficients mean something else, or an option is missing. */
    private static void requireSameKind(ModelParts model, Settings settings) {
        if (model.type() != settings.type()) {
            throw misfit("type", word(model.type()), word(settings.type()));
        }
        if (model.kernel().type() != settings.kernel().type()) {
            throw misfit(
                    "kernel",
                    word(model.kernel().type()),
                    word(settings.kernel().type()));
        }
    }

    private static IllegalArgumentException misfit(String what, String ofModel, String ofRun) {
        return new IllegalArgumentException(MISFIT + "its " + what + " is " + ofModel + ", and this training's is "
                + ofRun + "; a start brings no settings, so give them again");
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-').replace("gaussian", "rbf");
    }

    /** By the text of the labels, because the numbers of text labels and the order of the classes follow the rows. */
    private static int[] matchClasses(ModelParts model, TrainingSet set) {
        Map<String, Integer> byLabel = new HashMap<>();
        for (int each = 0; each < model.labels().length; each++) {
            byLabel.put(model.names().labelText(model.labels()[each]), each);
        }
        Names names = set.data().names();
        int[] matched = Arrays.stream(set.classes().labels())
                .mapToInt(label -> byLabel.getOrDefault(names.labelText(label), -1))
                .toArray();
        if (Arrays.stream(matched).allMatch(each -> each < 0)) {
            throw new IllegalArgumentException(MISFIT + "it knows none of the classes of "
                    + set.data().origin().source());
        }
        return matched;
    }

    private void checkFound(String source, Run run) {
        int vectors = rowOfVector.length;
        run.log("found %d of the start model's %d support vectors", found, vectors);
        if (vectors == 0) {
            run.warn("the start model has no support vectors, so training starts from scratch");
        } else if (found == 0) {
            throw new IllegalArgumentException(MISFIT + "none of its " + vectors + " support vectors is a row of "
                    + source + "; the data must hold the old rows as well as the new, prepared in the same way");
        } else if (2L * found < vectors) {
            run.warn("only " + found + " of the start model's " + vectors + " support vectors are rows of " + source
                    + ", so the start saves little, and what the others taught is lost");
        }
    }

    private void warnOfChanges(Settings settings, Features features, Run run) {
        KernelSpec old = model.kernel();
        KernelSpec kernel = settings.kernel();
        // Such a gamma changes a little with every row.
        boolean followsData = settings.gammaScale() && Math.abs(old.gamma() - kernel.gamma()) < kernel.gamma() / 4;
        if (!hasSameParameters(followsData ? old.withGamma(kernel.gamma()) : old, kernel)) {
            run.warn("the start model's kernel has " + parameters(old) + ", but this training uses "
                    + parameters(kernel));
        }
        if ((model.scaling() == null) != (features.scaling() == null)) {
            run.warn(
                    model.scaling() == null
                            ? "the start model does not scale its features, but this training does"
                            : "the start model scales its features, but this training does not");
        }
    }

    private static boolean hasSameParameters(KernelSpec one, KernelSpec other) {
        return (!one.hasGamma() || isClose(one.gamma(), other.gamma()))
                && (!one.hasCoef0() || isClose(one.coef0(), other.coef0()))
                && (one.type() != Kernel.Type.POLYNOMIAL || one.degree() == other.degree());
    }

    private static boolean isClose(double one, double other) {
        return Math.abs(one - other) <= PARAMETER_ERROR * Math.abs(one);
    }

    private static String parameters(KernelSpec kernel) {
        return "gamma " + Names.numberText(kernel.gamma())
                + (kernel.hasCoef0() ? ", coef0 " + Names.numberText(kernel.coef0()) : "")
                + (kernel.type() == Kernel.Type.POLYNOMIAL ? ", degree " + kernel.degree() : "");
    }

    /** The model's function for two of the set's classes. */
    StartFunction function(Fitter.Pair pair) {
        int first = modelClasses[pair.first()];
        int second = modelClasses[pair.second()];
        if (first < 0 || second < 0) {
            return StartFunction.NONE;
        }
        Int2DoubleLinkedOpenHashMap terms = new Int2DoubleLinkedOpenHashMap();
        double sign = first <= second ? 1 : -1;
        int function = 0;
        boolean whole;
        if (first == second) {
            whole = addTerms(first, 0, sign, terms);
        } else {
            function = OneVsOne.number(Math.min(first, second), Math.max(first, second), model.labels().length);
            whole = addTerms(first, OneVsOne.list(first, second), sign, terms);
            whole &= addTerms(second, OneVsOne.list(second, first), sign, terms);
        }
        return new StartFunction(
                terms.keySet().toIntArray(),
                terms.values().toDoubleArray(),
                sign * model.rho()[function],
                calibration(function, sign),
                whole && hasSameKernelValues);
    }

    /** Adds one class's coefficients in one list, and returns whether all their vectors were found. */
    private boolean addTerms(int ofClass, int list, double sign, Int2DoubleLinkedOpenHashMap terms) {
        boolean whole = true;
        for (int vector = firstVectors[ofClass]; vector < firstVectors[ofClass + 1]; vector++) {
            double coefficient = model.coefficients()[list][vector];
            if (coefficient != 0 && rowOfVector[vector] == RowFinder.NONE) {
                whole = false;
            } else if (coefficient != 0) {
                terms.addTo(rowOfVector[vector], sign * coefficient);
            }
        }
        return whole;
    }

    /** Swapping the classes negates the decision and complements the probability, which leaves the sigmoid's slope. */
    private Calibration calibration(int function, double sign) {
        Calibration all = model.calibration();
        return model.type().isClassifier() && all.isPresent()
                ? new Calibration(
                        new double[] {all.probA()[function]},
                        new double[] {sign * all.probB()[function]},
                        new double[0])
                : all;
    }

    /** What became of this start in a training that ended with these fits. */
    StartUse use(Fit[] fits, boolean probabilities) {
        boolean needsCalibration = probabilities && model.calibration().isPresent();
        boolean surpassed = true;
        for (Fit fit : fits) {
            surpassed &= !Fit.isHalted(fit.outcome().status()) || fit.start() != Fit.Start.NONE;
            surpassed &= !needsCalibration
                    || !Fit.isHalted(fit.status())
                    || fit.calibration().isPresent();
        }
        return new StartUse(rowOfVector.length, found, surpassed);
    }
}
