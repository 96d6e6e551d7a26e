package org.hingesvm;

import java.io.Serializable;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.train.Rescaling;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.internal.train.Trainer;
import org.hingesvm.internal.tune.Validator;

/**
 * The settings of a support vector machine, and the way to train one.
 *
 * <pre>{@code
 * Training run = Svm.classifier().kernel(Kernel.gaussian(0.05)).cost(1).train(Dataset.read(path));
 * }</pre>
 *
 * <p>Immutable and safe to share between threads: each setter returns new settings, and trainings may run at once, each
 * with its own cache. The defaults are LIBSVM's, apart from the cache and the threads. A setting that the type does not
 * use is ignored. Within a release, the same data, settings and seed give the same model on any number of threads.
 */
public sealed interface Svm extends Serializable permits Settings {
    /** Returns a C-SVC with default settings. */
    static Svm classifier() {
        return of(SvmType.C_SVC);
    }

    /** Returns an ε-SVR with default settings. */
    static Svm regressor() {
        return of(SvmType.EPSILON_SVR);
    }

    /**
     * Returns a machine with default settings.
     *
     * @param type the kind of machine
     */
    static Svm of(SvmType type) {
        return Settings.defaults(Objects.requireNonNull(type));
    }

    /**
     * Returns a machine that suits some data, for {@link Tuner#auto}: a C-SVC if the labels look like classes and an ε-SVR
     * if they look like quantities, with the features standardised unless they are sparse or already scaled.
     *
     * @param data the rows, with labels
     */
    static Svm forData(Dataset data) {
        return Settings.forData(Examples.of(data));
    }

    /**
     * Trains a model. A time limit, an interruption or hard numerics give the model reached and a {@link Status}. If a
     * stop came before a problem's first {@linkplain Report.Problem#iterations step}, its function knows nothing.
     *
     * @param data the rows, which need labels unless the type is one-class
     * @throws IllegalArgumentException if the data does not suit the settings, with the reason
     */
    default Training train(Dataset data) {
        return Trainer.train(Settings.of(this), Examples.of(data));
    }

    /**
     * Predicts each row with a model that was trained without its fold. Folds follow the seed, and keep the proportions of
     * the classes. A row is held out with all its weight.
     *
     * @param data the rows
     * @param folds 2 or more; as many as there are rows, or more, leaves out one row at a time
     * @throws IllegalArgumentException if the data does not suit the settings, with the reason
     */
    default CrossValidation crossValidate(Dataset data, int folds) {
        return Validator.crossValidate(Settings.of(this), Examples.of(data), folds);
    }

    /**
     * Sets the kernel. The default is a Gaussian with the default gamma.
     *
     * @param kernel the similarity of two rows
     */
    default Svm kernel(Kernel kernel) {
        return edit(draft -> draft.kernel = KernelSpec.of(Objects.requireNonNull(kernel)));
    }

    /**
     * Sets C, the cost of an error in C-SVC and regression. The default is 1.
     *
     * @param cost positive, and at most 1e50
     */
    default Svm cost(double cost) {
        return edit(draft -> draft.cost = cost);
    }

    /**
     * Sets ν for ν-SVC, one-class and ν-SVR. The default is 0.5.
     *
     * @param nu above 0, and at most 1
     */
    default Svm nu(double nu) {
        return edit(draft -> draft.nu = nu);
    }

    /**
     * Sets the error that ε-SVR ignores, in the units of the target. The default is 0.1.
     *
     * @param epsilon 0 or more
     */
    default Svm epsilon(double epsilon) {
        return edit(draft -> draft.epsilon = epsilon);
    }

    /**
     * Sets the KKT gap to reach, as LIBSVM's {@code -e} does. Its units are those of the decision values, which for
     * regression are the target's. The default is 0.001. It is tightened where the whole problem is on a smaller scale,
     * and for ν-SVC and one-class it follows the unit of weights that average less than 1 or more than 1,024.
     *
     * @param tolerance positive
     */
    default Svm tolerance(double tolerance) {
        return edit(draft -> draft.tolerance = tolerance);
    }

    /**
     * Sets the method. The default is {@link Solver#AUTO}.
     *
     * @param solver the method that does the optimisation
     */
    default Svm solver(Solver solver) {
        return edit(draft -> draft.solver = Objects.requireNonNull(solver));
    }

    /**
     * Multiplies the cost of one class of a C-SVC. The default factor is 1. Repeated calls multiply; an unknown class
     * gets a warning.
     *
     * @param label the class
     * @param factor positive
     */
    default Svm classWeight(double label, double factor) {
        return classWeight(Names.numberText(label), factor);
    }

    /**
     * As {@link #classWeight(double, double)}, for a class that is given as text.
     *
     * @param label the class, spelled as in {@link Dataset#labelNames()}
     * @param factor positive
     */
    default Svm classWeight(String label, double factor) {
        return edit(draft -> draft.classWeights.add(new Settings.ClassWeight(Objects.requireNonNull(label), factor)));
    }

    /**
     * Sets whether a C-SVC weighs each class by the inverse of its size, so that all count alike. It is off by default.
     *
     * @param balanced whether to balance
     */
    default Svm balanced(boolean balanced) {
        return edit(draft -> draft.balanced = balanced);
    }

    /**
     * Sets whether to fit probabilities, at the price of five more trainings. It is off by default.
     *
     * @param probabilities whether to fit them
     */
    default Svm probabilities(boolean probabilities) {
        return edit(draft -> draft.probabilities = probabilities);
    }

    /**
     * Sets whether to scale each feature into [−1, 1]. The model keeps the scaling and applies it when it predicts.
     * Sparse data stays sparse. It is off by default.
     *
     * @param scale whether to scale
     */
    default Svm scale(boolean scale) {
        return edit(draft -> draft.rescaling = scale ? Rescaling.RANGE : Rescaling.NONE);
    }

    /**
     * Sets whether to give each feature a mean of 0 and a standard deviation of 1. Indicators stay as they are, and a
     * feature that is mostly 0 is not shifted. The model keeps the scaling. It is off by default, and this setter and
     * {@link #scale} replace each other's choice.
     *
     * @param standardize whether to standardise
     */
    default Svm standardize(boolean standardize) {
        return edit(draft -> draft.rescaling = standardize ? Rescaling.STANDARD : Rescaling.NONE);
    }

    /**
     * Sets whether a gamma of 0 means scikit-learn's {@code "scale"}: 1 / (the number of features × the variance of all
     * their values), after any scaling. It is off by default. A {@link Tuner} then tries only this gamma, unless it is
     * given others.
     *
     * @param gammaScale whether the default gamma follows the variance
     */
    default Svm gammaScale(boolean gammaScale) {
        return edit(draft -> draft.gammaScale = gammaScale);
    }

    /**
     * Sets an earlier model for {@link #train} to begin from: after rows were added or removed, after C, ν, ε or weights
     * changed, or after a stop. There is none by default. The optimum is that of these settings and the new data, as
     * without a start; scaling and encoding are learnt afresh. Cross-validation and tuning ignore it, with a warning.
     *
     * <p>Training refuses a model of another type or kernel family, and one with no support vector among the rows.
     *
     * @param model its support vectors are found among the rows by their content
     */
    default Svm startFrom(Model model) {
        return edit(draft -> draft.start = Objects.requireNonNull(model));
    }

    /**
     * Sets whether to shrink: to drop bounded variables from the active set until the final check. It is on by default.
     *
     * @param shrinking whether to shrink
     */
    default Svm shrinking(boolean shrinking) {
        return edit(draft -> draft.shrinking = shrinking);
    }

    /**
     * Sets the most memory for cached kernel rows, which is clamped to what the heap has room for. The default is a
     * quarter of the heap. It changes the speed and never the model.
     *
     * @param megabytes positive, in units of 2<sup>20</sup> bytes
     */
    default Svm cacheMegabytes(double megabytes) {
        return edit(draft -> draft.cacheMegabytes = megabytes);
    }

    /**
     * Sets the most threads to use, counting the caller's. The default is one for each core. None outlives the call.
     *
     * @param threads from 1 to 4096
     */
    default Svm threads(int threads) {
        return edit(draft -> draft.threads = threads);
    }

    /**
     * Sets the seed of the folds and of the random active set method. The default is 1.
     *
     * @param seed any number
     */
    default Svm seed(long seed) {
        return edit(draft -> draft.seed = seed);
    }

    /**
     * Sets the wall time after which a call stops with {@link Status#TIME_LIMIT}. There is none by default.
     *
     * @param limit positive
     */
    default Svm timeLimit(Duration limit) {
        return edit(draft -> draft.timeLimit = Objects.requireNonNull(limit));
    }

    /**
     * Sets who hears of progress, in place of any earlier listener. There is none by default. It is called often, from
     * any of the run's threads but one at a time, so it should be quick.
     *
     * @param listener takes each update
     */
    default Svm onProgress(Consumer<Progress> listener) {
        return edit(draft -> draft.listener = Objects.requireNonNull(listener));
    }

    /** Returns the kind of machine. */
    SvmType type();

    /** Returns the kernel, whose gamma is 0 if it is left to the data. */
    Kernel kernel();

    /** Returns C. */
    double cost();

    /** Returns ν. */
    double nu();

    /** Returns ε, in the units of the target. */
    double epsilon();

    /** Returns the KKT gap to reach. */
    double tolerance();

    private Svm edit(Consumer<Settings.Draft> change) {
        return Settings.of(this).edited(change);
    }
}
