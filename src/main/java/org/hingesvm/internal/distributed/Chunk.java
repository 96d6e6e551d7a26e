package org.hingesvm.internal.distributed;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.dual.DualProblem;

/**
 * One problem's working set on the driver. It is stated in the <em>steps</em> of its variables from their present values.
 * Its linear term is then the negative gradient that the partitions sent, and its start needs no kernel values.
 */
final class Chunk {
    final Rows rows;

    /** The working set, as indices into the rows, class by class. */
    final int[] members;

    private final DualProblem part;
    private final double[] values;
    private final DualProblem steps;

    /** The parts are in partition order, and the rows are those of all problems. */
    Chunk(Problem problem, List<Selection.Part> parts, Rows rows) {
        this.rows = rows;
        int[] arrived = parts.stream()
                .flatMapToInt(each -> Arrays.stream(each.ids()))
                .map(id -> Arrays.binarySearch(rows.ids(), id))
                .toArray();
        int[] order = byClass(problem, Gather.doubles(rows.labels(), arrived));
        members = Gather.ints(arrived, order);
        double[] byRow = parts.stream()
                .flatMapToDouble(each -> Arrays.stream(each.values()))
                .toArray();
        double[] products = parts.stream()
                .flatMapToDouble(each -> Arrays.stream(each.products()))
                .toArray();
        part = problem.part(rows.labels(), rows.weights(), members);
        steps = problem.part(rows.labels(), rows.weights(), members);
        values = new double[part.size()];
        for (int variable = 0; variable < values.length; variable++) {
            int member = order[part.rowOf(variable)];
            values[variable] = byRow[member * problem.variablesPerRow() + variable / members.length];
            steps.linear()[variable] -= products[member];
            steps.lower()[variable] -= values[variable];
            steps.upper()[variable] -= values[variable];
        }
    }

    /** The indices of some labels, those of the positive class first. */
    private static int[] byClass(Problem problem, double[] labels) {
        int[] order = Gather.all(labels.length);
        if (problem.formulation().type().isClassifier()) {
            IntArrays.mergeSort(
                    order,
                    (one, other) -> Boolean.compare(
                            labels[other] == problem.positiveClass(), labels[one] == problem.positiveClass()));
        }
        return order;
    }

    /** The problem's two classes, if the members are all of their rows on the driver. Otherwise none. */
    List<int[]> wholeClasses(Problem problem, Map<Double, int[]> rowsByClass) {
        int[] first = rowsByClass.get(problem.positiveClass());
        int[] second = rowsByClass.get(problem.negativeClass());
        return first != null && second != null && first.length + second.length == members.length
                ? List.of(first, second)
                : List.of();
    }

    DualProblem steps() {
        return steps;
    }

    /** Starts with steps that take an excess from the variables' sum, free variables first. Returns what is left of it. */
    double absorb(double excess) {
        double left = excess;
        for (boolean free : new boolean[] {true, false}) {
            for (int variable = 0; variable < values.length && left != 0; variable++) {
                if ((steps.lower()[variable] < 0 && steps.upper()[variable] > 0) == free) {
                    steps.start()[variable] =
                            Math.max(steps.lower()[variable], Math.min(steps.upper()[variable], -left));
                    left += steps.start()[variable];
                }
            }
        }
        // Where no variable has room, the excess is only the rounding of their sum.
        return left == excess ? 0 : left;
    }

    /** A member's variables before any step. */
    double[] before(int member) {
        return values.length == members.length
                ? new double[] {values[member]}
                : new double[] {values[member], values[member + members.length]};
    }

    /** A member's variables after the steps. One that reaches a bound ends exactly on it. */
    double[] after(int member, double[] taken) {
        double[] moved = before(member);
        for (int side = 0; side < moved.length; side++) {
            int variable = member + side * members.length;
            double lower = part.lower()[variable];
            double upper = part.upper()[variable];
            moved[side] = taken[variable] <= steps.lower()[variable]
                    ? lower
                    : taken[variable] >= steps.upper()[variable]
                            ? upper
                            : Math.max(lower, Math.min(upper, moved[side] + taken[variable]));
        }
        return moved;
    }

    int freeCount(double[] taken) {
        int free = 0;
        for (int variable = 0; variable < taken.length; variable++) {
            free += taken[variable] > steps.lower()[variable] && taken[variable] < steps.upper()[variable] ? 1 : 0;
        }
        return free;
    }
}
