package org.hingesvm.benchmarks.race;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.benchmarks.text.Markdown;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.TrainedModel;

/**
 * The KKT gap of anyone's C-SVC or ε-SVR model, from its file and the training data alone, in double precision.
 *
 * @param gap the largest of any pair of classes, which is infinite if the coefficients break a constraint
 * @param free the number of free variables, which are all checked
 * @param sampled how many of the {@code others} were checked
 */
record TrueGap(double gap, int free, int sampled, int others) {
    /** Coefficients that were written in single precision meet a constraint to within this share. */
    static final double SLACK = 1e-5;

    /** Trainers write feature values with this many digits, where 0 stands for all of them. */
    private static final int[] DIGITS = {0, 8, 6};

    /** The optimality conditions of a model whose coefficients have been matched with rows. */
    interface Conditions {
        boolean isFeasible();

        /** The rows that have a variable. */
        IntStream rows();

        boolean isFree(int row);

        /** The gap over these rows, given their decision values. */
        double gap(int[] rows, double[][] decisions);
    }

    /** The gap over all rows as a cell of a table. */
    static String text(Model model, Dataset data, double cost) {
        return text(model, data, cost, Integer.MAX_VALUE);
    }

    /** The gap as a cell of a table, which says so if rows were left out. */
    static String text(Model model, Dataset data, double cost, int sample) {
        return of(model, data, cost, sample).map(TrueGap::cell).orElse("vectors are not rows");
    }

    private String cell() {
        if (Double.isInfinite(gap)) {
            return "infeasible";
        }
        String cover = " on all " + free + " free and " + sampled + " of " + others + " other variables";
        return Markdown.number(gap, 5) + (sampled < others ? cover : "");
    }

    /**
     * The gap over all free variables and a seeded sample of the others, or nothing if the support vectors cannot be found
     * among the rows. The constraints are checked on every variable.
     */
    static Optional<TrueGap> of(Model model, Dataset data, double cost, int sample) {
        ModelParts parts = TrainedModel.of(model).parts();
        for (int digits : DIGITS) {
            Optional<Conditions> conditions = model.type().isRegression()
                    ? RegressionGap.match(parts, data, cost, digits)
                    : ClassificationGap.match(parts, data, cost, digits);
            if (conditions.isPresent()) {
                return Optional.of(measure(conditions.get(), model, data, sample));
            }
        }
        return Optional.empty();
    }

    private static TrueGap measure(Conditions conditions, Model model, Dataset data, int sample) {
        if (!conditions.isFeasible()) {
            return new TrueGap(Double.POSITIVE_INFINITY, 0, 0, 0);
        }
        List<Integer> checked = new ArrayList<>();
        List<Integer> others = new ArrayList<>();
        conditions.rows().forEach(row -> (conditions.isFree(row) ? checked : others).add(row));
        int free = checked.size();
        int sampled = Math.min(sample, others.size());
        Collections.shuffle(others, new Random(1));
        checked.addAll(others.subList(0, sampled));
        int[] rows = checked.stream().mapToInt(Integer::intValue).sorted().toArray();
        return new TrueGap(conditions.gap(rows, model.decisionValues(data.select(rows))), free, sampled, others.size());
    }

    static boolean isBelow(double coefficient, double bound) {
        return coefficient < bound * (1 - SLACK);
    }

    static Row rounded(Row row, int digits) {
        if (digits == 0) {
            return row;
        }
        int[] indices = new int[row.size()];
        double[] values = new double[row.size()];
        for (int entry = 0; entry < values.length; entry++) {
            indices[entry] = row.index(entry);
            values[entry] = new BigDecimal(row.value(entry))
                    .round(new MathContext(digits))
                    .doubleValue();
        }
        return Row.sparse(indices, values);
    }
}
