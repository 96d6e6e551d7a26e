package org.hingesvm.internal.qp.dense;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hingesvm.internal.qp.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A guess at the active set of a model with a proximal term, and the steps of Gu and Gao's Algorithm 2 that improve it.
 * Their I is the variables with the side {@code FREE}, and their Im and Am are those that belong on another side.
 */
public final class ActiveSetGuess {
    private enum Side {
        LOWER,
        FREE,
        UPPER
    }

    /** What became of an index in the last exchange, with the paper's probabilities that it moves if it is infeasible now. */
    private enum History {
        FEASIBLE(0.5, 0.01),
        STAYED(0.98, 0.93),
        MOVED(0.98, 0.94);

        private final double bindProbability;
        private final double releaseProbability;

        History(double bindProbability, double releaseProbability) {
            this.bindProbability = bindProbability;
            this.releaseProbability = releaseProbability;
        }
    }

    private final LocalModel model;
    private final double proximalWeight;
    private final double sufficientGap;
    private final @Nullable SplittableRandom random;
    private final KktSystem equations;
    private final Side[] sides;
    private final Side[] targetSides;
    private final History[] histories;
    private final double[] step;
    /** The reduced gradient, {@code g − Σρq}: the paper's s. */
    private final double[] reducedGradient;

    /** Starts from the bounds that the model's centre is on. Without a random source, every infeasible index moves. */
    public ActiveSetGuess(
            LocalModel model, double proximalWeight, double sufficientGap, @Nullable SplittableRandom random) {
        this.model = model;
        this.proximalWeight = proximalWeight;
        this.sufficientGap = sufficientGap;
        this.random = random;
        equations = new KktSystem(model);
        sides = new Side[model.size];
        targetSides = new Side[model.size];
        histories = new History[model.size];
        step = new double[model.size];
        reducedGradient = model.gradient.clone();
        Arrays.fill(histories, History.STAYED);
        Arrays.setAll(sides, i -> model.below[i] == 0 ? Side.LOWER : model.above[i] == 0 ? Side.UPPER : Side.FREE);
    }

    /** The step of the last solve, which may cross bounds. An entry within rounding of a bound ends on it. */
    public double[] step() {
        double rounding = roundingOfStep();
        double[] snapped = step.clone();
        for (int i = 0; i < model.size; i++) {
            double nearer = step[i] - model.below[i] < model.above[i] - step[i] ? model.below[i] : model.above[i];
            snapped[i] = Math.abs(step[i] - nearer) <= rounding ? nearer : step[i];
        }
        return snapped;
    }

    private double roundingOfStep() {
        return Vectors.roundingOfSum(model.size) * Vectors.maxNorm(step);
    }

    public void solveKktEquations() {
        Arrays.setAll(step, i -> sides[i] == Side.LOWER ? model.below[i] : sides[i] == Side.UPPER ? model.above[i] : 0);
        for (int group = 0; group < model.equalities; group++) {
            keepOneFree(group);
        }
        double[] diagonal = new double[model.size];
        Arrays.setAll(diagonal, i -> sides[i] == Side.FREE ? proximalWeight : Double.POSITIVE_INFINITY);
        equations.assemble(diagonal);
        equations.factor();
        double[] multipliers = new double[model.equalities + 1];
        double[] correction = new double[model.size];
        // The second pass refines away rounding, and the shift that guards the factorisation against it.
        for (int pass = 0; pass < 2; pass++) {
            computeReducedGradient(multipliers, -1);
            equations.solve(reducedGradient, step, correction);
            Vectors.addScaled(step, 1, correction);
            Vectors.addScaled(multipliers, 1, equations.multipliers);
        }
        computeReducedGradient(multipliers, 1);
    }

    private void computeReducedGradient(double[] multipliers, int sign) {
        model.gradientAt(step, reducedGradient);
        for (int i = 0; i < model.size; i++) {
            reducedGradient[i] =
                    sign * (reducedGradient[i] + proximalWeight * step[i] - multipliers[model.groups[i]] * model.q[i]);
        }
    }

    /** An equality needs a free variable to fix its multiplier: of those that can close its residual, the cheapest. */
    private void keepOneFree(int group) {
        double excess = 0;
        for (int i = 0; i < model.size; i++) {
            if (model.groups[i] == group && sides[i] == Side.FREE) {
                return;
            }
            excess += model.groups[i] == group ? model.q[i] * step[i] : 0;
        }
        int chosen = -1;
        double leastCost = Double.POSITIVE_INFINITY;
        for (int i = 0; i < model.size; i++) {
            double inward = sides[i] == Side.LOWER ? 1 : -1;
            double cost = inward * reducedGradient[i] / Math.abs(model.q[i]);
            if (model.groups[i] == group && inward * model.q[i] * excess <= 0 && cost < leastCost) {
                chosen = i;
                leastCost = cost;
            }
        }
        if (chosen >= 0) {
            sides[chosen] = Side.FREE;
        }
    }

    /** Counts the free variables beyond a bound and the bound ones whose multiplier has the wrong sign. */
    public int findInfeasibleIndices() {
        // The reduced gradient of a free variable should be zero, so it shows how large rounding is.
        double noise = 0;
        for (int i = 0; i < model.size; i++) {
            noise = Math.max(noise, sides[i] == Side.FREE ? 2 * Math.abs(reducedGradient[i]) : 0);
        }
        double overshoot = roundingOfStep();
        int count = 0;
        for (int i = 0; i < model.size; i++) {
            double tolerance = Math.max(noise, sufficientGap / 4 * model.relativeCoefficient(i));
            targetSides[i] = targetSide(i, overshoot, tolerance);
            count += targetSides[i] == sides[i] ? 0 : 1;
        }
        return count;
    }

    private Side targetSide(int i, double overshoot, double tolerance) {
        return switch (sides[i]) {
            case LOWER -> reducedGradient[i] < -tolerance ? Side.FREE : Side.LOWER;
            case UPPER -> reducedGradient[i] > tolerance ? Side.FREE : Side.UPPER;
            case FREE ->
                step[i] < model.below[i] - overshoot
                        ? Side.LOWER
                        : step[i] > model.above[i] + overshoot ? Side.UPPER : Side.FREE;
        };
    }

    /** Moves some infeasible indices. A draw that moves none needs no new solve, so it is repeated. */
    public void exchange() {
        boolean moved = false;
        while (!moved) {
            for (int i = 0; i < model.size; i++) {
                double probability =
                        sides[i] == Side.FREE ? histories[i].bindProbability : histories[i].releaseProbability;
                if (targetSides[i] == sides[i]) {
                    histories[i] = History.FEASIBLE;
                } else if (random == null || random.nextDouble() < probability) {
                    sides[i] = targetSides[i];
                    histories[i] = History.MOVED;
                    moved = true;
                } else {
                    histories[i] = History.STAYED;
                }
            }
        }
    }
}
