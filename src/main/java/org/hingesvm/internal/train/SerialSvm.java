package org.hingesvm.internal.train;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.Progress;
import org.hingesvm.Solver;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.Serial;
import org.jspecify.annotations.Nullable;

/**
 * The serial form of an {@link Svm}. Users' streams hold this record's full name and its components' names and types, so
 * those never change. A new component is 0, false or null in an old stream, and that must be its default.
 *
 * @param version rises with each new component, so that no release trains without a setting that it does not know
 * @param threads 0 for every core
 */
record SerialSvm(
        int version,
        SvmType type,
        Kernel kernel,
        double cost,
        double nu,
        double epsilon,
        double tolerance,
        Solver solver,
        String[] weightedClasses,
        double[] classWeights,
        boolean balanced,
        boolean probabilities,
        boolean scale,
        boolean standardize,
        boolean gammaScale,
        @Nullable Model start,
        boolean shrinking,
        @Nullable Double cacheMegabytes,
        int threads,
        long seed,
        @Nullable Duration timeLimit,
        @Nullable Serializable listener)
        implements Serializable {
    private static final int NEWEST = 1;

    static SerialSvm of(Settings settings) throws NotSerializableException {
        List<Settings.ClassWeight> weights = settings.classWeights();
        Object listener = settings.listener();
        return new SerialSvm(
                NEWEST,
                settings.type(),
                settings.kernel(),
                settings.cost(),
                settings.nu(),
                settings.epsilon(),
                settings.tolerance(),
                settings.solver(),
                weights.stream().map(Settings.ClassWeight::label).toArray(String[]::new),
                weights.stream().mapToDouble(Settings.ClassWeight::factor).toArray(),
                settings.balanced(),
                settings.probabilities(),
                settings.rescaling() == Rescaling.RANGE,
                settings.rescaling() == Rescaling.STANDARD,
                settings.gammaScale(),
                settings.start(),
                settings.shrinking(),
                settings.cacheMegabytes(),
                Serial.threads(settings.threads()),
                settings.seed(),
                settings.timeLimit(),
                listener == null ? null : Serial.function(listener, "the progress listener", "Consumer<Progress>"));
    }

    private Object readResolve() throws ObjectStreamException {
        if (version > NEWEST) {
            throw new InvalidObjectException("these settings were written by a newer Hinge");
        }
        try {
            return Settings.defaults(type).edited(this::copyInto);
        } catch (IllegalArgumentException e) {
            throw Serial.invalid(e);
        }
    }

    @SuppressWarnings("unchecked") // Only such a listener is written.
    private void copyInto(Settings.Draft draft) {
        draft.kernel = KernelSpec.of(kernel);
        draft.cost = cost;
        draft.nu = nu;
        draft.epsilon = epsilon;
        draft.tolerance = tolerance;
        draft.solver = solver;
        for (int index = 0; index < classWeights.length; index++) {
            draft.classWeights.add(new Settings.ClassWeight(weightedClasses[index], classWeights[index]));
        }
        draft.balanced = balanced;
        draft.probabilities = probabilities;
        draft.rescaling = standardize ? Rescaling.STANDARD : scale ? Rescaling.RANGE : Rescaling.NONE;
        draft.gammaScale = gammaScale;
        draft.start = start;
        draft.shrinking = shrinking;
        draft.cacheMegabytes = cacheMegabytes;
        draft.threads = threads == 0 ? draft.threads : threads;
        draft.seed = seed;
        draft.timeLimit = timeLimit;
        draft.listener = (Consumer<Progress>) listener;
    }
}
