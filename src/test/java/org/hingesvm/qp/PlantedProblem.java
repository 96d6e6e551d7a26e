package org.hingesvm.qp;

import java.util.Random;
import java.util.SplittableRandom;

/**
 * The test problems of the P2GP paper, built around a known stationary point. The Hessian is {@code
 * G D Gᵀ} for three random Householder reflections G, so a product costs O(n).
 *
 * <p>It uses the public API alone.
 */
public final class PlantedProblem {
    /** The generator's settings, with the paper's names for them. */
    public static final class Builder {
        private final int size;
        private double conditionDigits = 2;
        private double zeroEigenvalues;
        private double negativeEigenvalues;
        private double active = 0.5;
        private double degenerate;
        private double multiplierDigits = 1;
        private double activeAtStart;
        private int equalities = 1;

        private Builder(int size) {
            this.size = size;
        }

        /** ncond: the eigenvalues run from 1 to ten to this power. */
        public Builder conditionDigits(double digits) {
            conditionDigits = digits;
            return this;
        }

        /** zeroeig: the share of eigenvalues that are 0. */
        public Builder zeroEigenvalues(double share) {
            zeroEigenvalues = share;
            return this;
        }

        /** negeig: the share of the other eigenvalues that are negated. */
        public Builder negativeEigenvalues(double share) {
            negativeEigenvalues = share;
            return this;
        }

        /** naxsol: the share of variables on a bound at the solution. */
        public Builder active(double share) {
            active = share;
            return this;
        }

        /** degvar: the share of active variables whose multiplier is 0. */
        public Builder degenerate(double share) {
            degenerate = share;
            return this;
        }

        /** ndeg: the other multipliers run from 1 down to ten to minus this power. */
        public Builder multiplierDigits(double digits) {
            multiplierDigits = digits;
            return this;
        }

        /** nax0: the share of variables on a bound at the start. The others start midway. */
        public Builder activeAtStart(double share) {
            activeAtStart = share;
            return this;
        }

        /** The number of equalities. The variables are dealt to them in turn. */
        public Builder equalities(int count) {
            equalities = count;
            return this;
        }

        public PlantedProblem build(long seed) {
            return new PlantedProblem(this, new Random(new SplittableRandom(seed).nextLong()));
        }
    }

    public final Hessian hessian;
    public final QuadraticProgram program;
    public final double[] solution;
    public final double[] start;
    public final double[] linear;
    public final double[] lower;
    public final double[] upper;
    /** One row of coefficients for each equality. */
    public final double[][] q;

    public final double[] b;
    public final double[] equalityMultipliers;
    public final double[] boundMultipliers;

    public static Builder ofSize(int size) {
        return new Builder(size);
    }

    private PlantedProblem(Builder settings, Random random) {
        int size = settings.size;
        hessian = new Reflected(eigenvalues(settings, random), random);
        solution = random.doubles(size, -1, 1).toArray();
        lower = new double[size];
        upper = new double[size];
        start = new double[size];
        boundMultipliers = new double[size];
        for (int i = 0; i < size; i++) {
            plantBounds(i, settings, random);
        }
        linear = new double[size];
        hessian.multiply(solution, linear);
        q = new double[settings.equalities][size];
        b = new double[q.length];
        equalityMultipliers = random.doubles(q.length, -1, 1).toArray();
        for (int i = 0; i < size; i++) {
            linear[i] -= boundMultipliers[i];
            if (q.length > 0) {
                int group = i % q.length;
                q[group][i] = random.nextDouble(-1, 1);
                b[group] += q[group][i] * solution[i];
                linear[i] -= equalityMultipliers[group] * q[group][i];
            }
        }
        QuadraticProgram problem = QuadraticProgram.minimize(hessian, linear).within(lower, upper);
        for (int group = 0; group < q.length; group++) {
            problem = problem.subjectTo(q[group], b[group]);
        }
        program = problem;
    }

    /** The objective at any point. */
    public double objective(double[] x) {
        double[] product = new double[x.length];
        hessian.multiply(x, product);
        return dot(x, product) / 2 - dot(x, linear);
    }

    private void plantBounds(int i, Builder settings, Random random) {
        lower[i] = -1;
        upper[i] = 1;
        if (random.nextDouble() < settings.active) {
            boolean atLower = random.nextBoolean();
            (atLower ? lower : upper)[i] = solution[i];
            if (random.nextDouble() >= settings.degenerate) {
                boundMultipliers[i] =
                        (atLower ? 1 : -1) * Math.pow(10, -settings.multiplierDigits * random.nextDouble());
            }
        }
        double bound = random.nextBoolean() ? lower[i] : upper[i];
        start[i] = random.nextDouble() < settings.activeAtStart ? bound : (lower[i] + upper[i]) / 2;
    }

    private static double[] eigenvalues(Builder settings, Random random) {
        double[] values = new double[settings.size];
        for (int i = 0; i < values.length; i++) {
            if (random.nextDouble() >= settings.zeroEigenvalues) {
                double sign = random.nextDouble() < settings.negativeEigenvalues ? -1 : 1;
                values[i] = sign * Math.pow(10, settings.conditionDigits * i / Math.max(1, values.length - 1));
            }
        }
        return values;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static final class Reflected implements Hessian {
        private final double[] eigenvalues;
        private final double[][] normals = new double[3][];

        Reflected(double[] eigenvalues, Random random) {
            this.eigenvalues = eigenvalues;
            for (int k = 0; k < normals.length; k++) {
                normals[k] = random.doubles(eigenvalues.length, -1, 1).toArray();
                double norm = Math.sqrt(dot(normals[k], normals[k]));
                for (int i = 0; i < eigenvalues.length; i++) {
                    normals[k][i] /= norm;
                }
            }
        }

        @Override
        public int size() {
            return eigenvalues.length;
        }

        @Override
        public void multiply(double[] v, double[] result) {
            System.arraycopy(v, 0, result, 0, v.length);
            for (double[] normal : normals) {
                reflect(normal, result);
            }
            for (int i = 0; i < result.length; i++) {
                result[i] *= eigenvalues[i];
            }
            for (int k = normals.length - 1; k >= 0; k--) {
                reflect(normals[k], result);
            }
        }

        private static void reflect(double[] normal, double[] v) {
            double twiceAlong = 2 * dot(normal, v);
            for (int i = 0; i < v.length; i++) {
                v[i] -= twiceAlong * normal[i];
            }
        }
    }
}
