package org.hingesvm.internal.train;

import java.io.ObjectStreamException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.hingesvm.Kernel;
import org.hingesvm.Model;
import org.hingesvm.Progress;
import org.hingesvm.Solver;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.Require;
import org.hingesvm.internal.dual.Formulation;
import org.hingesvm.internal.simd.Backend;
import org.jspecify.annotations.Nullable;

/**
 * The checked values behind {@link Svm}, whose setters say what each means.
 *
 * @param cacheMegabytes null to choose from the heap
 * @param clock the nanoseconds that the time limit is measured in
 * @param logs false spares a short run the loading of SLF4J for a solver log that nobody reads
 * @param backend null for the fastest SIMD back end
 */
public record Settings(
        SvmType type,
        KernelSpec kernel,
        double cost,
        double nu,
        double epsilon,
        double tolerance,
        Solver solver,
        List<ClassWeight> classWeights,
        boolean balanced,
        boolean probabilities,
        Rescaling rescaling,
        boolean gammaScale,
        @Nullable Model start,
        boolean shrinking,
        @Nullable Double cacheMegabytes,
        int threads,
        long seed,
        @Nullable Duration timeLimit,
        LongSupplier clock,
        boolean logs,
        @Nullable Consumer<Progress> listener,
        @Nullable Backend backend)
        implements Svm {

    /** Beyond this, products of costs and kernel values can overflow. */
    public static final double LARGEST_COST = 1e50;

    /** A factor on one class's cost. */
    public record ClassWeight(String label, double factor) {
        public ClassWeight {
            Require.positive("the weight of class " + label, factor);
        }
    }

    public Settings {
        Require.positive("the cost C", cost);
        Require.that(cost <= LARGEST_COST, "the cost C must be at most 1e50", cost);
        Require.that(nu > 0 && nu <= 1, "nu must be above 0 and at most 1", nu);
        Require.that(epsilon >= 0 && Double.isFinite(epsilon), "epsilon must be finite and 0 or more", epsilon);
        Require.positive("the tolerance", tolerance);
        Require.threads(threads);
        if (cacheMegabytes != null) {
            Require.positive("the cache size", cacheMegabytes);
        }
        if (timeLimit != null) {
            Require.positive("the time limit", timeLimit.getSeconds() + timeLimit.getNano() / 1e9);
        }
        classWeights = List.copyOf(classWeights);
    }

    public static Settings defaults(SvmType type) {
        Draft draft = new Draft();
        draft.type = type;
        return draft.settle();
    }

    /** See {@link Svm#forData}. */
    public static Settings forData(Examples data) {
        return defaults(Task.of(data).isRegression() ? SvmType.EPSILON_SVR : SvmType.C_SVC)
                .edited(draft -> draft.rescaling = Rescaling.suitedTo(data));
    }

    public static Settings of(Svm svm) {
        return (Settings) svm;
    }

    /** Whether the features are rescaled in any way. */
    public boolean scale() {
        return rescaling != Rescaling.NONE;
    }

    public Formulation formulation() {
        return new Formulation(type, cost, nu, epsilon);
    }

    /** These settings after a change. */
    public Settings edited(Consumer<Draft> change) {
        Draft draft = new Draft();
        draft.type = type;
        draft.kernel = kernel;
        draft.cost = cost;
        draft.nu = nu;
        draft.epsilon = epsilon;
        draft.tolerance = tolerance;
        draft.solver = solver;
        draft.classWeights.addAll(classWeights);
        draft.balanced = balanced;
        draft.probabilities = probabilities;
        draft.rescaling = rescaling;
        draft.gammaScale = gammaScale;
        draft.start = start;
        draft.shrinking = shrinking;
        draft.cacheMegabytes = cacheMegabytes;
        draft.threads = threads;
        draft.seed = seed;
        draft.timeLimit = timeLimit;
        draft.clock = clock;
        draft.logs = logs;
        draft.listener = listener;
        draft.backend = backend;
        change.accept(draft);
        return draft.settle();
    }

    private Object writeReplace() throws ObjectStreamException {
        return SerialSvm.of(this);
    }

    /** Settings while they change. It starts from the defaults. */
    public static final class Draft {
        public SvmType type = SvmType.C_SVC;
        public KernelSpec kernel = new KernelSpec(Kernel.Type.GAUSSIAN, 0, 0, 0, null);
        public double cost = 1;
        public double nu = 0.5;
        public double epsilon = 0.1;
        public double tolerance = 1e-3;
        public Solver solver = Solver.AUTO;
        public final List<ClassWeight> classWeights = new ArrayList<>();
        public boolean balanced;
        public boolean probabilities;
        public Rescaling rescaling = Rescaling.NONE;
        public boolean gammaScale;
        public @Nullable Model start;
        public boolean shrinking = true;
        public @Nullable Double cacheMegabytes;
        public int threads = Runtime.getRuntime().availableProcessors();
        public long seed = 1;
        public @Nullable Duration timeLimit;
        public LongSupplier clock = System::nanoTime;
        public boolean logs = true;
        public @Nullable Consumer<Progress> listener;
        public @Nullable Backend backend;

        private Draft() {}

        private Settings settle() {
            return new Settings(
                    type,
                    kernel,
                    cost,
                    nu,
                    epsilon,
                    tolerance,
                    solver,
                    classWeights,
                    balanced,
                    probabilities,
                    rescaling,
                    gammaScale,
                    start,
                    shrinking,
                    cacheMegabytes,
                    threads,
                    seed,
                    timeLimit,
                    clock,
                    logs,
                    listener,
                    backend);
        }
    }
}
