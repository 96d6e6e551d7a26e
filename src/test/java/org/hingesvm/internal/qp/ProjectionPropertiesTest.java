package org.hingesvm.internal.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hingesvm.qp.GradientMethods;
import org.hingesvm.qp.Hessian;
import org.hingesvm.qp.QuadraticProgram;
import org.hingesvm.qp.Solution;
import org.hingesvm.qp.Stopping;

/** Properties on random sets with infinite and equal bounds, and zero and negative coefficients. */
class ProjectionPropertiesTest {
    @Property(seed = "1", tries = 500)
    void theProjectionIsThatOfBisection(@ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int size) {
        SplittableRandom random = new SplittableRandom(seed);
        Iterate point = randomPoint(size, true, random);
        // Later calls start from the multipliers of earlier ones, and settle the binding and the interior variables at
        // once.
        for (int call = 0; call < 5; call++) {
            Vectors.addScaled(
                    point.gradient,
                    Math.pow(10, -random.nextInt(3)),
                    random.doubles(size, -1, 1).toArray());
            double length = Math.pow(10, random.nextInt(-3, 4));
            double[] target = point.x.clone();
            Vectors.addScaled(target, -length, point.gradient);
            point.proposeDescent(point.gradient, length);
            assertThat(point.trial).containsExactly(bisect(point.set, target), within(1e-8));
        }
    }

    @Property(seed = "5", tries = 300)
    void aProjectionDoesNotDependOnEarlierOnes(@ForAll long seed, @ForAll @IntRange(min = 1, max = 100) int size) {
        SplittableRandom random = new SplittableRandom(seed);
        Iterate point = randomPoint(size, true, random);
        for (int call = 0; call < 20; call++) {
            double[] change = random.doubles(size, -1, 1).toArray();
            Vectors.addScaled(point.gradient, Math.pow(10, -random.nextInt(4)), change);
            double length = Math.pow(10, random.nextInt(-3, 1));
            Iterate fresh = new Iterate(point.set, point.x);
            System.arraycopy(point.gradient, 0, fresh.gradient, 0, size);
            assertThat(point.steepestDescent()).containsExactly(fresh.steepestDescent(), within(1e-11));
            point.proposeDescent(point.gradient, length);
            fresh.proposeDescent(point.gradient, length);
            assertThat(point.trial).containsExactly(fresh.trial, within(1e-11));
            point.move(1);
        }
    }

    @Property(seed = "7", tries = 50)
    void aStepKeepsItsEqualityWhenTheMultiplierCancelsMostOfTheGradient(@ForAll long seed) {
        double[] ones = {1, 1, 1};
        Iterate point = new Iterate(FeasibleSet.everything(3).subjectTo(ones, 0), new double[3]);
        point.proposeDescent(new double[] {0.7, 0.7, 0.7}, 1);
        double[] nearlyLevel =
                new SplittableRandom(seed).doubles(3, 0.1, 0.1 + 1e-12).toArray();
        point.proposeDescent(nearlyLevel, 1);
        assertThat(Vectors.norm(point.step)).isPositive();
        assertThat(Vectors.dot(ones, point.step)).isCloseTo(0, within(1e-26));
    }

    @Property(seed = "2", tries = 1000)
    void aStepOfAnyLengthStaysFeasible(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 200) int size,
            @ForAll @IntRange(min = -30, max = 60) int digits) {
        Iterate point = randomPoint(size, false, new SplittableRandom(seed));
        point.proposeDescent(point.gradient, Math.pow(10, digits));
        for (int i = 0; i < size; i++) {
            assertThat(point.trial[i]).isBetween(point.set.lower[i], point.set.upper[i]);
        }
        for (int group = 0; group < point.set.equalities(); group++) {
            assertThat(point.set.residual(group, point.trial)).isCloseTo(0, within(1e-14 * size));
        }
    }

    /** The excess is then a staircase, each of whose rises lies between two neighbouring doubles. */
    @Property(seed = "6", tries = 500)
    void aVeryLongStepOfManyVariablesKeepsTheEqualities(@ForAll long seed) {
        aStepOfAnyLengthStaysFeasible(seed, 200, 40);
    }

    @Property(seed = "3", tries = 300)
    void steepestDescentIsTheLimitOfShortSteps(@ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int size) {
        Iterate point = randomPoint(size, true, new SplittableRandom(seed));
        double[] expected = new double[size];
        point.proposeDescent(point.gradient, 1e-7);
        Vectors.addScaled(expected, 1e7, point.step);
        assertThat(point.steepestDescent()).containsExactly(expected, within(1e-6));
    }

    @Property(seed = "4", tries = 150)
    void everySolverFindsTheNearestPoint(@ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int size) {
        SplittableRandom random = new SplittableRandom(seed);
        FeasibleSet set = randomPoint(size, true, random).set;
        double[] target = random.doubles(size, -3, 3).toArray();
        Hessian identity = Hessian.operator(size, (v, result) -> System.arraycopy(v, 0, result, 0, size));
        QuadraticProgram qp = QuadraticProgram.minimize(identity, target).within(set.lower, set.upper);
        for (int group = 0; group < set.equalities(); group++) {
            double[] q = new double[size];
            for (int i = 0; i < size; i++) {
                q[i] = i >= set.start(group) && i < set.end(group) ? set.q[i] : 0;
            }
            qp = qp.subjectTo(q, set.b[group]);
        }
        double[] start = random.doubles(size, -100, 100).toArray();
        for (var solver : GradientMethods.all()) {
            Solution found = solver.getPayload().solve(qp, start, Stopping.kktGap(1e-10));
            assertThat(found.status()).as("%s: %s", solver.getName(), found).isEqualTo(Solution.Status.CONVERGED);
            assertThat(found.x()).as(solver.getName()).containsExactly(bisect(set, target), within(1e-8));
        }
    }

    private static Iterate randomPoint(int size, boolean infinite, SplittableRandom random) {
        double[] x = random.doubles(size, -1, 1).toArray();
        double[] lower = new double[size];
        double[] upper = new double[size];
        double[][] q = new double[random.nextInt(4)][size];
        for (int i = 0; i < size; i++) {
            lower[i] = x[i] - room(infinite, random);
            upper[i] = x[i] + room(infinite, random);
            if (q.length > 0 && random.nextInt(5) > 0) {
                q[random.nextInt(q.length)][i] = (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.05, 2);
            }
        }
        FeasibleSet set = FeasibleSet.everything(size).within(lower, upper);
        for (double[] coefficients : q) {
            set = set.subjectTo(coefficients, Vectors.dot(coefficients, x));
        }
        Iterate point = new Iterate(set, set.order.arrange(x));
        System.arraycopy(random.doubles(size, -1, 1).toArray(), 0, point.gradient, 0, size);
        return point;
    }

    private static double room(boolean infinite, SplittableRandom random) {
        int kind = random.nextInt(4);
        return kind == 0 ? 0 : kind == 1 && infinite ? Double.POSITIVE_INFINITY : random.nextDouble(0.01, 1);
    }

    private static double[] bisect(FeasibleSet set, double[] target) {
        double[] x = new double[target.length];
        for (int group = 0; group <= set.equalities(); group++) {
            double low = -1e7;
            double high = 1e7;
            for (int halving = 0; halving < 90; halving++) {
                double middle = (low + high) / 2;
                double sum = 0;
                for (int i = set.start(group); i < set.end(group); i++) {
                    x[i] = Math.max(set.lower[i], Math.min(set.upper[i], target[i] + middle * set.q[i]));
                    sum += set.q[i] * x[i];
                }
                if (group < set.equalities() && sum < set.b[group]) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
        }
        return x;
    }
}
