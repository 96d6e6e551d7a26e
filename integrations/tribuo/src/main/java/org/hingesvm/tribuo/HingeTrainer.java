package org.hingesvm.tribuo;

import com.oracle.labs.mlrg.olcut.config.Config;
import com.oracle.labs.mlrg.olcut.provenance.Provenance;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.hingesvm.Kernel;
import org.hingesvm.Progress;
import org.hingesvm.Solver;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.Training;
import org.hingesvm.internal.train.Rescaling;
import org.hingesvm.internal.train.Settings;
import org.jspecify.annotations.Nullable;
import org.tribuo.Dataset;
import org.tribuo.Example;
import org.tribuo.Output;
import org.tribuo.Trainer;
import org.tribuo.WeightedExamples;
import org.tribuo.anomaly.Event;
import org.tribuo.classification.Label;
import org.tribuo.provenance.TrainerProvenance;
import org.tribuo.provenance.impl.TrainerProvenanceImpl;
import org.tribuo.regression.Regressor;

/**
 * Trains support vector machines on Tribuo data sets. An example's weight multiplies its cost.
 *
 * <pre>{@code
 * Model<Label> model = HingeTrainer.classification(Svm.classifier().cost(4)).train(data);
 * }</pre>
 *
 * <p>Safe to share: any number of trainings may run at once, and none waits for another. The model depends on the data
 * and the settings alone, and not on the invocation count.
 *
 * <p>OLCUT can build one from a configuration, whose properties have the units and defaults of {@link Svm}'s
 * settings. Only {@code svmType} must be given.
 *
 * @param <T> {@link Label}, {@link Regressor} or {@link Event}, as the SVM type requires
 */
public final class HingeTrainer<T extends Output<T>> implements Trainer<T>, WeightedExamples {
    @Config(mandatory = true, description = "The kind of machine, which must suit the output type.")
    private SvmType svmType = SvmType.C_SVC;

    @Config(description = "LINEAR, POLYNOMIAL, GAUSSIAN or SIGMOID.")
    private Kernel.Type kernel = Kernel.Type.GAUSSIAN;

    @Config(description = "The kernel's gamma, or 0 for 1 / the number of features.")
    private double gamma;

    @Config(description = "The polynomial kernel's degree.")
    private int degree = 3;

    @Config(description = "The kernel's constant term.")
    private double coef0;

    @Config(description = "C, the cost of an error.")
    private double cost = 1;

    @Config(description = "Nu, for NU_SVC, ONE_CLASS and NU_SVR.")
    private double nu = 0.5;

    @Config(description = "The error that EPSILON_SVR ignores.")
    private double epsilon = 0.1;

    @Config(description = "The KKT gap to reach.")
    private double tolerance = 1e-3;

    @Config(description = "The method that does the optimisation.")
    private Solver solver = Solver.AUTO;

    @Config(description = "A factor on the cost of each named class.")
    private Map<String, Double> classWeights = new TreeMap<>();

    @Config(description = "Weigh each class by the inverse of its share.")
    private boolean balanced;

    @Config(description = "Fit probabilities, or a regression's variance.")
    private boolean probabilities;

    @Config(description = "Scale each feature into [-1, 1].")
    private boolean scale;

    @Config(description = "Scale each feature to a mean of 0 and a standard deviation of 1 instead.")
    private boolean standardize;

    @Config(description = "Take a gamma of 0 as 1 / (the number of features * the variance of their values).")
    private boolean gammaScale;

    @Config(description = "Set settled rows aside until the final check.")
    private boolean shrinking = true;

    @Config(description = "The most memory for cached kernel rows, or 0 for a quarter of the heap.")
    private double cacheMegabytes;

    @Config(description = "The most threads for one training, or 0 for one for each core.")
    private int threads;

    @Config(description = "The seed of the folds behind probabilities.")
    private long seed = 1;

    @Config(description = "The wall time after which the training of each machine stops, or 0 for no limit.")
    private double timeLimitSeconds;

    private @Nullable Consumer<Progress> listener;
    private int invocations;

    /** For OLCUT, which fills the fields. */
    private HingeTrainer() {}

    private HingeTrainer(Svm svm, Task<T> task) {
        if (!Task.of(svm.type()).outputType().equals(task.outputType())) {
            throw new IllegalArgumentException(
                    svm.type() + " does not predict a " + task.outputType().getSimpleName());
        }
        Settings settings = Settings.of(svm);
        if (settings.start() != null) {
            throw new IllegalArgumentException("a Tribuo model cannot record a warm start; leave out startFrom");
        }
        svmType = settings.type();
        kernel = settings.kernel().type();
        gamma = settings.kernel().gamma();
        degree = settings.kernel().degree();
        coef0 = settings.kernel().coef0();
        cost = settings.cost();
        nu = settings.nu();
        epsilon = settings.epsilon();
        tolerance = settings.tolerance();
        solver = settings.solver();
        settings.classWeights()
                .forEach(weight -> classWeights.merge(weight.label(), weight.factor(), (one, other) -> one * other));
        balanced = settings.balanced();
        probabilities = settings.probabilities();
        scale = settings.rescaling() == Rescaling.RANGE;
        standardize = settings.rescaling() == Rescaling.STANDARD;
        gammaScale = settings.gammaScale();
        shrinking = settings.shrinking();
        Double cache = settings.cacheMegabytes();
        cacheMegabytes = cache == null ? 0 : cache;
        threads = settings.threads();
        seed = settings.seed();
        Duration limit = settings.timeLimit();
        timeLimitSeconds = limit == null ? 0 : limit.getSeconds() + limit.getNano() / 1e9;
        listener = settings.listener();
        postConfig();
    }

    /**
     * Returns a trainer of classifiers. Class weights name the labels as text.
     *
     * @param svm a C-SVC or ν-SVC, whose kernel is neither custom nor precomputed
     * @throws IllegalArgumentException if it is anything else
     */
    public static HingeTrainer<Label> classification(Svm svm) {
        return new HingeTrainer<>(svm, new Classification());
    }

    /**
     * Returns a trainer that fits one machine to each dimension of the output. A time limit holds for each of them.
     *
     * @param svm an ε-SVR or ν-SVR, whose kernel is neither custom nor precomputed
     * @throws IllegalArgumentException if it is anything else
     */
    public static HingeTrainer<Regressor> regression(Svm svm) {
        return new HingeTrainer<>(svm, new Regression());
    }

    /**
     * Returns a trainer that learns the region of expected events. It refuses data with anomalous ones.
     *
     * @param svm a one-class SVM, whose kernel is neither custom nor precomputed
     * @throws IllegalArgumentException if it is anything else
     */
    public static HingeTrainer<Event> anomalyDetection(Svm svm) {
        return new HingeTrainer<>(svm, new AnomalyDetection());
    }

    /** Checks the settings that a configuration gave. */
    @Override
    public void postConfig() {
        settings();
    }

    /** The engine's settings that this trainer stands for. */
    Svm settings() {
        if (scale && standardize) {
            throw new IllegalArgumentException("scale and standardize exclude each other");
        }
        Svm svm = Svm.of(svmType)
                .kernel(kernelFunction())
                .cost(cost)
                .nu(nu)
                .epsilon(epsilon)
                .tolerance(tolerance)
                .solver(solver)
                .balanced(balanced)
                .probabilities(probabilities)
                .gammaScale(gammaScale)
                .shrinking(shrinking)
                .seed(seed);
        svm = standardize ? svm.standardize(true) : svm.scale(scale);
        for (Map.Entry<String, Double> weight : classWeights.entrySet()) {
            svm = svm.classWeight(weight.getKey(), weight.getValue());
        }
        svm = cacheMegabytes == 0 ? svm : svm.cacheMegabytes(cacheMegabytes);
        svm = threads == 0 ? svm : svm.threads(threads);
        svm = timeLimitSeconds == 0 ? svm : svm.timeLimit(Duration.ofNanos(Math.round(timeLimitSeconds * 1e9)));
        return listener == null ? svm : svm.onProgress(listener);
    }

    private Kernel kernelFunction() {
        return switch (kernel) {
            case LINEAR -> Kernel.linear();
            case POLYNOMIAL -> Kernel.polynomial(degree, gamma, coef0);
            case GAUSSIAN -> Kernel.gaussian(gamma);
            case SIGMOID -> Kernel.sigmoid(gamma, coef0);
            case PRECOMPUTED, CUSTOM ->
                throw new IllegalArgumentException("a Tribuo model cannot record a " + kernel
                        + " kernel; use LINEAR, POLYNOMIAL, GAUSSIAN or SIGMOID");
        };
    }

    /**
     * Trains a model. One that falls short of the tolerance is logged, and says so in {@link HingeModel#status()}.
     *
     * @throws IllegalArgumentException if the outputs do not suit the SVM type or an example cannot be used
     */
    @Override
    public HingeModel<T> train(Dataset<T> examples) {
        return train(examples, Map.of());
    }

    @Override
    public HingeModel<T> train(Dataset<T> examples, Map<String, Provenance> runProvenance) {
        return train(examples, runProvenance, INCREMENT_INVOCATION_COUNT);
    }

    @Override
    public HingeModel<T> train(Dataset<T> examples, Map<String, Provenance> runProvenance, int invocationCount) {
        Task<T> task = Task.of(svmType, examples.getOutputFactory().getUnknownOutput());
        TrainerProvenance provenance = countInvocation(invocationCount);
        // One list gives the rows and the weights: a shuffled data set iterates in a new order each time.
        List<Example<T>> rows = examples.getData();
        double[] weights = rows.stream().mapToDouble(Example::getWeight).toArray();
        Svm svm = settings();
        List<Training> runs = new ArrayList<>();
        for (org.hingesvm.Dataset problem :
                task.problems(rows, examples.getFeatureIDMap(), examples.getOutputIDInfo())) {
            runs.add(svm.train(problem.withWeights(weights)));
        }
        return HingeModel.of(runs, examples, provenance, runProvenance);
    }

    private synchronized TrainerProvenance countInvocation(int invocationCount) {
        if (invocationCount != INCREMENT_INVOCATION_COUNT) {
            setInvocationCount(invocationCount);
        }
        TrainerProvenance before = getProvenance();
        invocations++;
        return before;
    }

    @Override
    public synchronized int getInvocationCount() {
        return invocations;
    }

    @Override
    public synchronized void setInvocationCount(int invocationCount) {
        if (invocationCount < 0) {
            throw new IllegalArgumentException("the invocation count must be 0 or more, but is " + invocationCount);
        }
        invocations = invocationCount;
    }

    @Override
    public TrainerProvenance getProvenance() {
        return new TrainerProvenanceImpl(this);
    }

    @Override
    public String toString() {
        return "HingeTrainer(" + svmType + ", " + kernel + ", gamma=" + gamma + ", cost=" + cost + ", nu=" + nu + ")";
    }
}
