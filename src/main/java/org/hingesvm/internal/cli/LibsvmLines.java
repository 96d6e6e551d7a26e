package org.hingesvm.internal.cli;

import org.hingesvm.Metric;
import org.hingesvm.Model;
import org.hingesvm.Report;
import org.hingesvm.Status;
import org.hingesvm.SvmType;
import org.hingesvm.Training;
import org.hingesvm.internal.cli.report.ClassTally;
import org.hingesvm.internal.cli.report.Numbers;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.train.Fit;
import org.hingesvm.internal.tune.RegressionErrors;

/** The lines of standard output that scripts parse, in LIBSVM's words. */
final class LibsvmLines {
    private LibsvmLines() {}

    static String ofTraining(Training training) {
        Model model = training.model();
        StringBuilder lines = new StringBuilder();
        double[] rho = TrainedModel.of(model).parts().rho();
        if (model.type().isRegression()
                && TrainedModel.of(model).parts().calibration().isPresent()) {
            // svm-train has a blank here, and svm-predict has none.
            lines.append(ofErrorScale(model.errorScale()).replace("sigma=", "sigma= "));
        }
        int function = 0;
        for (Report.Problem problem : training.report().problems()) {
            lines.append(problem.status() == Status.CONVERGED ? "optimization finished" : "optimization stopped")
                    .append(", #iter = " + problem.iterations() + "\n")
                    .append(implied(model.type(), ((Fit) problem).diagnostics().implied()))
                    .append("obj = " + Numbers.fixed(problem.objective(), 6))
                    .append(", rho = " + Numbers.fixed(rho[function++], 6))
                    .append("\nnSV = " + problem.supportVectorCount() + ", nBSV = "
                            + problem.boundedSupportVectorCount() + "\n");
        }
        return lines + ofModel(model);
    }

    private static String implied(SvmType type, double value) {
        String name = type == SvmType.NU_SVC ? "C" : type == SvmType.NU_SVR ? "epsilon" : "nu";
        return Double.isNaN(value) ? "" : name + " = " + Numbers.fixed(value, 6) + "\n";
    }

    static String ofModel(Model model) {
        return "Total nSV = " + model.supportVectorCount() + "\n";
    }

    static String ofValidation(Metric metric, double score) {
        return "Cross Validation " + ofScore(metric, score) + "\n";
    }

    /** Without a line end. */
    static String ofScore(Metric metric, double score) {
        return switch (metric) {
            case ACCURACY -> "Accuracy = " + Numbers.general(100 * score) + "%";
            case BALANCED_ACCURACY -> "Balanced accuracy = " + Numbers.general(100 * score) + "%";
            case MSE -> "Mean squared error = " + Numbers.general(score);
            case F1, AUC, R2 -> metric.name() + " = " + Numbers.general(score);
        };
    }

    static String ofValidation(RegressionErrors errors) {
        return ofValidation(Metric.MSE, errors.meanSquared()) + "Cross Validation Squared correlation coefficient = "
                + Numbers.general(errors.squaredCorrelation()) + "\n" + ofValidation(Metric.R2, errors.r2());
    }

    static String ofPrediction(ClassTally tally) {
        return "Accuracy = " + Numbers.general((double) tally.right() / tally.rows() * 100) + "% (" + tally.right()
                + "/" + tally.rows() + ") (classification)\n";
    }

    static String ofPrediction(RegressionErrors errors) {
        return "Mean squared error = " + Numbers.general(errors.meanSquared())
                + " (regression)\nSquared correlation coefficient = " + Numbers.general(errors.squaredCorrelation())
                + " (regression)\n" + ofScore(Metric.R2, errors.r2()) + " (regression)\n";
    }

    static String ofErrorScale(double scale) {
        return "Prob. model for test data: target value = predicted value + z,\n"
                + "z: Laplace distribution e^(-|z|/sigma)/(2sigma),sigma=" + Numbers.general(scale) + "\n";
    }
}
