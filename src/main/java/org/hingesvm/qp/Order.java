package org.hingesvm.qp;

import java.util.Arrays;
import org.hingesvm.internal.data.Gather;

/**
 * The order in which the solvers keep the variables: those of the first equality, then those of the second, and last those
 * of none. A loop over a group then runs straight through its arrays, several times faster than through a list.
 *
 * <p>Whatever comes from the caller is <em>arranged</em> in this order, and whatever goes back is <em>restored</em>.
 */
final class Order {
    /** The caller's variable at each index. */
    private final int[] variables;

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

    int variableAt(int index) {
        return variables[index];
    }

    /** Returns a new array. */
    double[] arrange(double[] given) {
        double[] arranged = new double[variables.length];
        arrange(given, arranged);
        return arranged;
    }

    /** Returns a new array. */
    double[] restore(double[] arranged) {
        double[] restored = new double[variables.length];
        restore(arranged, restored);
        return restored;
    }

    /** The result is for one thread. */
    Hessian arrange(Hessian given) {
        return unchanged ? given : new ArrangedHessian(given);
    }

    /** The result is for one thread. */
    SmoothProgram.Function arrange(SmoothProgram.Function given) {
        if (unchanged) {
            return given;
        }
        double[] givenX = new double[variables.length];
        double[] givenGradient = new double[variables.length];
        return (x, gradient) -> {
            restore(x, givenX);
            double value = given.evaluate(givenX, givenGradient);
            arrange(givenGradient, gradient);
            return value;
        };
    }

    private void arrange(double[] given, double[] arranged) {
        if (unchanged) {
            System.arraycopy(given, 0, arranged, 0, variables.length);
            return;
        }
        for (int index = 0; index < variables.length; index++) {
            arranged[index] = given[variables[index]];
        }
    }

    private void restore(double[] arranged, double[] restored) {
        if (unchanged) {
            System.arraycopy(arranged, 0, restored, 0, variables.length);
            return;
        }
        for (int index = 0; index < variables.length; index++) {
            restored[variables[index]] = arranged[index];
        }
    }

    private final class ArrangedHessian implements Hessian {
        private final Hessian given;
        private final double[] input = new double[variables.length];
        private final double[] output = new double[variables.length];
        private final int[] wanted = new int[variables.length];

        ArrangedHessian(Hessian given) {
            this.given = given;
        }

        @Override
        public int size() {
            return variables.length;
        }

        @Override
        public void multiply(double[] v, double[] result) {
            restore(v, input);
            given.multiply(input, output);
            arrange(output, result);
        }

        @Override
        public void multiply(double[] v, int[] indices, int count, double[] result) {
            Arrays.fill(input, 0);
            for (int k = 0; k < count; k++) {
                wanted[k] = variables[indices[k]];
                input[wanted[k]] = v[indices[k]];
            }
            given.multiply(input, wanted, count, output);
            for (int k = 0; k < count; k++) {
                result[indices[k]] = output[wanted[k]];
            }
        }

        @Override
        public void column(int index, double[] result) {
            given.column(variables[index], output);
            arrange(output, result);
        }
    }
}
