package org.hingesvm.libsvm;

import java.util.Arrays;
import libsvm.svm_model;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.hingesvm.CrossValidation;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.Training;
import org.hingesvm.internal.model.TrainedModel;
import org.slf4j.LoggerFactory;

/**
 * Trains with Hinge from LIBSVM's problem and parameters, and converts models both ways. To switch, replace {@code
 * svm.svm_train(problem, parameter)} by {@code LibsvmBridge.train(problem, parameter)}.
 *
 * <p>Every method is safe to call from several threads, and keeps no reference to its arguments' arrays. Bad input
 * throws {@link IllegalArgumentException}.
 */
@SuppressWarnings("exports") // Whoever calls this reads LIBSVM's module already, and nobody else should have to.
public final class LibsvmBridge {
    private LibsvmBridge() {}

    /**
     * Returns a model that {@code svm.svm_predict} and {@code svm.svm_save_model} accept. It logs a warning if the
     * tolerance was not reached.
     *
     * @param problem the rows and labels
     * @param parameter the settings; a gamma of 0 means the default, as on LIBSVM's command line
     */
    public static svm_model train(svm_problem problem, svm_parameter parameter) {
        Training training = toSvm(parameter).train(toDataset(problem));
        warnUnlessConverged(training.report().status());
        svm_model model = toLibsvm(training.model());
        ModelConversion.copyTrainingSettings(parameter, model.param);
        model.sv_indices =
                Arrays.stream(training.supportRows()).map(row -> row + 1).toArray();
        return model;
    }

    /**
     * Fills an array with cross-validated predictions, as {@code svm.svm_cross_validation} does.
     *
     * @param problem the rows and labels
     * @param parameter the settings
     * @param folds 2 or more
     * @param predictions takes one value for each row
     */
    public static void crossValidate(svm_problem problem, svm_parameter parameter, int folds, double[] predictions) {
        if (predictions.length < problem.l) {
            throw new IllegalArgumentException(
                    "there are " + problem.l + " rows but room for " + predictions.length + " predictions");
        }
        CrossValidation validation = toSvm(parameter).crossValidate(toDataset(problem), folds);
        warnUnlessConverged(validation.status());
        System.arraycopy(validation.predictions(), 0, predictions, 0, problem.l);
    }

    private static void warnUnlessConverged(Status status) {
        if (status != Status.CONVERGED) {
            LoggerFactory.getLogger(LibsvmBridge.class).warn("training stopped short of its tolerance: {}", status);
        }
    }

    /**
     * Returns LIBSVM's problem as a data set.
     *
     * @param problem the rows and labels
     */
    public static Dataset toDataset(svm_problem problem) {
        if (problem.x == null || problem.y == null || problem.x.length < problem.l || problem.y.length < problem.l) {
            throw new IllegalArgumentException("the problem's x and y must each hold l = " + problem.l + " rows");
        }
        Dataset.Builder data = Dataset.builder();
        for (int row = 0; row < problem.l; row++) {
            try {
                data.add(problem.y[row], ModelConversion.row(problem.x[row]));
            } catch (IllegalArgumentException fault) {
                throw new IllegalArgumentException("row " + row + ": " + fault.getMessage(), fault);
            }
        }
        return data.build();
    }

    /**
     * Returns LIBSVM's parameters as settings, to which Hinge's own can be added.
     *
     * @param parameter the settings; those that its type does not use are ignored
     */
    public static Svm toSvm(svm_parameter parameter) {
        SvmType type = ModelConversion.type(parameter);
        Svm svm = Svm.of(type)
                .kernel(ModelConversion.kernel(parameter))
                .tolerance(parameter.eps)
                .shrinking(parameter.shrinking != 0)
                .probabilities(parameter.probability != 0);
        svm = switch (type) {
            case C_SVC -> svm.cost(parameter.C);
            case NU_SVC, ONE_CLASS -> svm.nu(parameter.nu);
            case EPSILON_SVR -> svm.cost(parameter.C).epsilon(parameter.p);
            case NU_SVR -> svm.cost(parameter.C).nu(parameter.nu);
        };
        for (int index = 0; index < parameter.nr_weight; index++) {
            svm = svm.classWeight(parameter.weight_label[index], parameter.weight[index]);
        }
        return parameter.cache_size > 0 ? svm.cacheMegabytes(parameter.cache_size) : svm;
    }

    /**
     * Returns a model in LIBSVM's classes.
     *
     * @param model one without scaling, text labels or a custom kernel, which LIBSVM cannot hold; any column
     *     names are dropped
     */
    public static svm_model toLibsvm(Model model) {
        return ModelConversion.toLibsvm(TrainedModel.of(model).parts());
    }

    /**
     * Returns LIBSVM's model as Hinge's, which predicts faster.
     *
     * @param model one that LIBSVM trained or loaded
     */
    public static Model fromLibsvm(svm_model model) {
        return new TrainedModel(ModelConversion.fromLibsvm(model));
    }
}
