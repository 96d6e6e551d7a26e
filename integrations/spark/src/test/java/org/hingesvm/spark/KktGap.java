package org.hingesvm.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.TrainedModel;

/** Measures how far a two-class model is from the optimum, from nothing but the model and the original rows. */
final class KktGap {
    private static final double SLACK = 1e-9;

    /** Equal rows of a class count as one variable. */
    private record Variable(double sign, Row features) {}

    private KktGap() {}

    /** The gap, after asserting that the model is feasible. The offset counts as one more free variable. */
    static double of(Model model, Dataset data, double cost) {
        Map<Variable, Double> bounds = new HashMap<>();
        for (int row = 0; row < data.size(); row++) {
            bounds.merge(variable(model, data, row), cost * data.weight(row), Double::sum);
        }
        Map<Variable, Double> alphas = alphas(TrainedModel.of(model).parts());
        assertThat(bounds.keySet().containsAll(alphas.keySet()))
                .as("each support vector is a training row of its class")
                .isTrue();

        double[][] decisions = model.decisionValues(data);
        double highest = 0;
        double lowest = 0;
        for (int row = 0; row < data.size(); row++) {
            Variable variable = variable(model, data, row);
            double alpha = alphas.getOrDefault(variable, 0.0);
            assertThat(alpha).isLessThanOrEqualTo(bounds.get(variable) * (1 + SLACK));
            boolean canGrow = alpha < bounds.get(variable) * (1 - SLACK);
            double negativeGradient = variable.sign() - decisions[row][0];
            if (variable.sign() > 0 ? canGrow : alpha > 0) {
                highest = Math.max(highest, negativeGradient);
            }
            if (variable.sign() > 0 ? alpha > 0 : canGrow) {
                lowest = Math.min(lowest, negativeGradient);
            }
        }
        return highest - lowest;
    }

    private static Variable variable(Model model, Dataset data, int row) {
        return new Variable(data.label(row) == model.classes()[0] ? 1 : -1, data.row(row));
    }

    private static Map<Variable, Double> alphas(ModelParts parts) {
        double[] coefficients = parts.coefficients()[0];
        assertThat(Arrays.stream(coefficients).sum()).isCloseTo(0, within(SLACK * coefficients.length));
        Map<Variable, Double> alphas = new HashMap<>();
        for (int vector = 0; vector < coefficients.length; vector++) {
            double coefficient = coefficients[vector];
            alphas.merge(
                    new Variable(Math.signum(coefficient), parts.vectors().row(vector)),
                    Math.abs(coefficient),
                    Double::sum);
        }
        return alphas;
    }
}
