package org.hingesvm.internal.qp;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import org.hingesvm.internal.data.Gather;

/**
 * The order in which the solvers keep the variables: those of the first equality, then those of the second, and last those
 * of none. A loop over a group then runs straight through its arrays, several times faster than through a list.
 *
 * <p>Whatever comes from the caller is <em>arranged</em> in this order, and whatever goes back is <em>restored</em>.
 */
public final class Order {
    /** The caller's variable at each index. */
    final int[] variables;

    private final boolean unchanged;

    private Order(int[] variables, boolean unchanged) {
        this.variables = variables;
        this.unchanged = unchanged;
    }

    static Order unchanged(int size) {
        return new Order(Gather.all(size), true);
    }

    /** The order that takes its variables from these indices of this one. */
    Order permuted(int[] indices) {
        return new Order(Gather.ints(variables, indices), false);
    }

    /** This order, followed by more variables. */
    Order extendedTo(int size) {
        int[] extended = Gather.all(size);
        System.arraycopy(variables, 0, extended, 0, variables.length);
        return new Order(extended, unchanged);
    }

    /** Returns a new array. */
    public double[] arrange(double[] given) {
        return Gather.doubles(given, variables);
    }

    /** Returns a new array. */
    public double[] restore(double[] arranged) {
        return restore(arranged, new double[variables.length]);
    }

    /** The result is for one thread. */
    public Operator arrange(Operator given) {
        if (unchanged) {
            return given;
        }
        double[] input = new double[variables.length];
        double[] output = new double[variables.length];
        int[] wanted = new int[variables.length];
        return new Operator(
                (v, result) -> {
                    given.product().accept(restore(v, input), output);
                    arrange(output, result);
                },
                (v, indices, count, result) -> {
                    Arrays.fill(input, 0);
                    for (int k = 0; k < count; k++) {
                        wanted[k] = variables[indices[k]];
                        input[wanted[k]] = v[indices[k]];
                    }
                    given.restricted().multiply(input, wanted, count, output);
                    for (int k = 0; k < count; k++) {
                        result[indices[k]] = output[wanted[k]];
                    }
                },
                (result, index) -> {
                    given.column().accept(output, variables[index]);
                    arrange(output, result);
                });
    }

    /** The result is for one thread. */
    public ToDoubleBiFunction<double[], double[]> arrange(ToDoubleBiFunction<double[], double[]> given) {
        if (unchanged) {
            return given;
        }
        double[] givenX = new double[variables.length];
        double[] givenGradient = new double[variables.length];
        return (x, gradient) -> {
            double value = given.applyAsDouble(restore(x, givenX), givenGradient);
            arrange(givenGradient, gradient);
            return value;
        };
    }

    private void arrange(double[] given, double[] arranged) {
        for (int index = 0; index < variables.length; index++) {
            arranged[index] = given[variables[index]];
        }
    }

    private double[] restore(double[] arranged, double[] restored) {
        for (int index = 0; index < variables.length; index++) {
            restored[variables[index]] = arranged[index];
        }
        return restored;
    }
}
