package org.hingesvm.benchmarks.race;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hingesvm.Dataset;
import org.hingesvm.Row;
import org.hingesvm.internal.model.ModelParts;

/** The optimality conditions of ε-SVR, with one coefficient in [−C, C] for each row. */
final class RegressionGap implements TrueGap.Conditions {
    private final Dataset data;
    private final double[] coefficients;
    private final double cost;

    private RegressionGap(Dataset data, double[] coefficients, double cost) {
        this.data = data;
        this.coefficients = coefficients;
        this.cost = cost;
    }

    /** A model holds no targets. Among rows of equal features, the optimum gives larger targets larger coefficients. */
    static Optional<TrueGap.Conditions> match(ModelParts parts, Dataset data, double cost, int digits) {
        Map<Row, List<Integer>> equalRows = new HashMap<>();
        for (int row = 0; row < data.size(); row++) {
            equalRows
                    .computeIfAbsent(TrueGap.rounded(data.row(row), digits), first -> new ArrayList<>())
                    .add(row);
        }
        Map<Row, List<Double>> found = new HashMap<>();
        for (int vector = 0; vector < parts.coefficients()[0].length; vector++) {
            found.computeIfAbsent(TrueGap.rounded(parts.vectors().row(vector), digits), first -> new ArrayList<>())
                    .add(parts.coefficients()[0][vector]);
        }
        double[] coefficients = new double[data.size()];
        for (Map.Entry<Row, List<Double>> entry : found.entrySet()) {
            List<Integer> rows = equalRows.get(entry.getKey());
            List<Double> values = entry.getValue();
            if (rows == null || rows.size() < values.size()) {
                return Optional.empty();
            }
            values.addAll(Collections.nCopies(rows.size() - values.size(), 0.0));
            Collections.sort(values);
            rows.sort(Comparator.comparingDouble(data::label));
            for (int place = 0; place < rows.size(); place++) {
                coefficients[rows.get(place)] = values.get(place);
            }
        }
        return Optional.of(new RegressionGap(data, coefficients, cost));
    }

    @Override
    public boolean isFeasible() {
        double imbalance = 0;
        double mass = 0;
        for (double coefficient : coefficients) {
            if (Math.abs(coefficient) > cost * (1 + TrueGap.SLACK)) {
                return false;
            }
            imbalance += coefficient;
            mass += Math.abs(coefficient);
        }
        return Math.abs(imbalance) <= TrueGap.SLACK * mass;
    }

    @Override
    public IntStream rows() {
        return IntStream.range(0, coefficients.length);
    }

    @Override
    public boolean isFree(int row) {
        return coefficients[row] != 0 && TrueGap.isBelow(Math.abs(coefficients[row]), cost);
    }

    @Override
    public double gap(int[] rows, double[][] decisions) {
        double highest = Double.NEGATIVE_INFINITY;
        double lowest = Double.POSITIVE_INFINITY;
        for (int place = 0; place < rows.length; place++) {
            double coefficient = coefficients[rows[place]];
            double residual = data.label(rows[place]) - decisions[place][0];
            if (TrueGap.isBelow(coefficient, cost)) {
                highest = Math.max(highest, residual + (coefficient < 0 ? Case.EPSILON : -Case.EPSILON));
            }
            if (TrueGap.isBelow(-coefficient, cost)) {
                lowest = Math.min(lowest, residual + (coefficient > 0 ? -Case.EPSILON : Case.EPSILON));
            }
        }
        return Math.max(0, highest - lowest);
    }
}
