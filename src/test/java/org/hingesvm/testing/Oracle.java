package org.hingesvm.testing;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.hingesvm.Dataset;
import org.hingesvm.Row;
import org.hingesvm.Svm;

/** LIBSVM's Java artifact, as a second opinion. */
public final class Oracle {
    private Oracle() {}

    /** A model, and the sum of the objectives that LIBSVM printed. */
    public record Answer(svm_model model, double objective) {}

    public static svm_parameter parameter(Svm settings) {
        svm_parameter parameter = new svm_parameter();
        parameter.svm_type = settings.type().ordinal();
        parameter.kernel_type = settings.kernel().type().ordinal();
        parameter.degree = settings.kernel().degree();
        parameter.gamma = settings.kernel().gamma();
        parameter.coef0 = settings.kernel().coef0();
        parameter.C = settings.cost();
        parameter.nu = settings.nu();
        parameter.p = settings.epsilon();
        parameter.eps = settings.tolerance();
        parameter.cache_size = 100;
        parameter.shrinking = 1;
        return parameter;
    }

    public static svm_problem problem(Dataset data) {
        svm_problem problem = new svm_problem();
        problem.l = data.size();
        problem.y = IntStream.range(0, data.size()).mapToDouble(data::label).toArray();
        problem.x = IntStream.range(0, data.size())
                .mapToObj(row -> nodes(data.row(row)))
                .toArray(svm_node[][]::new);
        return problem;
    }

    public static svm_node[] nodes(Row row) {
        svm_node[] nodes = new svm_node[row.size()];
        for (int entry = 0; entry < nodes.length; entry++) {
            nodes[entry] = new svm_node();
            nodes[entry].index = row.index(entry);
            nodes[entry].value = row.value(entry);
        }
        return nodes;
    }

    public static synchronized Answer train(svm_parameter parameter, Dataset data) {
        StringBuilder printed = new StringBuilder();
        svm.svm_set_print_string_function(printed::append);
        svm.rand.setSeed(1);
        svm_model model = svm.svm_train(problem(data), parameter);
        double objective = 0;
        for (Matcher line = Pattern.compile("obj = ([^,]+),").matcher(printed); line.find(); ) {
            objective += Double.parseDouble(line.group(1));
        }
        return new Answer(model, objective);
    }

    public static double[] decisionValues(svm_model model, Row row) {
        double[] values = new double[model.rho.length];
        svm.svm_predict_values(model, nodes(row), values);
        return values;
    }
}
