package org.hingesvm.benchmarks.race;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.benchmarks.text.Markdown;
import org.hingesvm.internal.model.ClassPairs;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.TrainedModel;

/** The KKT gap of anyone's C-SVC model, from its file and the training data alone, in double precision. */
final class TrueGap {
    /** Trainers write feature values with this many digits, where 0 stands for all of them. */
    private static final int[] DIGITS = {0, 8, 6};

    /** Coefficients that were written in single precision meet a constraint to within this share. */
    private static final double SLACK = 1e-5;

    private TrueGap() {}

    private record Key(double label, Row features) {}

    /** Equal rows of a class, which share one variable. */
    private static final class Variable {
        final int row;
        final double[] coefficients;
        int copies;

        Variable(int row, int lists) {
            this.row = row;
            coefficients = new double[lists];
        }
    }

    /** The gap as a cell of a table. */
    static String text(Model model, Dataset data, double cost) {
        OptionalDouble gap = of(model, data, cost);
        if (gap.isEmpty()) {
            return "vectors are not rows";
        }
        return Double.isInfinite(gap.getAsDouble()) ? "infeasible" : Markdown.number(gap.getAsDouble(), 5);
    }

    /**
     * The largest gap of any pair of classes, which is infinite if the coefficients break a constraint; or nothing if the
     * support vectors cannot be found among the rows.
     */
    static OptionalDouble of(Model model, Dataset data, double cost) {
        ModelParts parts = TrainedModel.of(model).parts();
        for (int digits : DIGITS) {
            Map<Key, Variable> variables = new HashMap<>();
            for (int row = 0; row < data.size(); row++) {
                Variable fresh = new Variable(row, parts.coefficients().length);
                variables.computeIfAbsent(key(data.label(row), data.row(row), digits), first -> fresh).copies++;
            }
            if (assignCoefficients(parts, variables, digits)) {
                return OptionalDouble.of(gap(parts, variables, model.decisionValues(data), cost));
            }
        }
        return OptionalDouble.empty();
    }

    private static Key key(double label, Row row, int digits) {
        if (digits == 0) {
            return new Key(label, row);
        }
        int[] indices = new int[row.size()];
        double[] values = new double[row.size()];
        for (int entry = 0; entry < values.length; entry++) {
            indices[entry] = row.index(entry);
            values[entry] = new BigDecimal(row.value(entry))
                    .round(new MathContext(digits))
                    .doubleValue();
        }
        return new Key(label, Row.sparse(indices, values));
    }

    private static boolean assignCoefficients(ModelParts parts, Map<Key, Variable> variables, int digits) {
        int vector = 0;
        for (int own = 0; own < parts.labels().length; own++) {
            for (int end = vector + parts.vectorCounts()[own]; vector < end; vector++) {
                Variable variable =
                        variables.get(key(parts.labels()[own], parts.vectors().row(vector), digits));
                if (variable == null) {
                    return false;
                }
                for (int list = 0; list < variable.coefficients.length; list++) {
                    variable.coefficients[list] += parts.coefficients()[list][vector];
                }
            }
        }
        return true;
    }

    private static double gap(ModelParts parts, Map<Key, Variable> variables, double[][] decisions, double cost) {
        double worst = 0;
        for (int first = 0; first < parts.labels().length; first++) {
            for (int second = first + 1; second < parts.labels().length; second++) {
                worst = Math.max(worst, gapOfPair(parts.labels(), first, second, variables, decisions, cost));
            }
        }
        return worst;
    }

    private static double gapOfPair(
            double[] labels, int first, int second, Map<Key, Variable> variables, double[][] decisions, double cost) {
        int function = ClassPairs.number(first, second, labels.length);
        double highest = Double.NEGATIVE_INFINITY;
        double lowest = Double.POSITIVE_INFINITY;
        double imbalance = 0;
        double mass = 0;
        for (Map.Entry<Key, Variable> entry : variables.entrySet()) {
            boolean positive = entry.getKey().label() == labels[first];
            if (!positive && entry.getKey().label() != labels[second]) {
                continue;
            }
            Variable variable = entry.getValue();
            int sign = positive ? 1 : -1;
            double alpha = sign * variable.coefficients[positive ? second - 1 : first];
            double bound = cost * variable.copies;
            if (alpha < -SLACK * bound || alpha > bound * (1 + SLACK)) {
                return Double.POSITIVE_INFINITY;
            }
            imbalance += sign * alpha;
            mass += alpha;
            boolean belowBound = alpha < bound * (1 - SLACK);
            double descent = sign - decisions[variable.row][function];
            highest = canMove(positive, alpha, belowBound) ? Math.max(highest, descent) : highest;
            lowest = canMove(!positive, alpha, belowBound) ? Math.min(lowest, descent) : lowest;
        }
        return Math.abs(imbalance) > SLACK * mass ? Double.POSITIVE_INFINITY : highest - lowest;
    }

    private static boolean canMove(boolean outwards, double alpha, boolean belowBound) {
        return outwards ? belowBound : alpha > 0;
    }
}
