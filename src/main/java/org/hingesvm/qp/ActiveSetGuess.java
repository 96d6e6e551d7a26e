package org.hingesvm.qp;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A guess at the active set of a model with a proximal term, and the steps of Gu and Gao's Algorithm 2 that improve it.
 * Their I is the variables on the side {@code FREE}, and their Im and Am are those that want another side.
 */
final class ActiveSetGuess {
    private enum Side {
        LOWER,
        FREE,
        UPPER
    }

    /** What became of an index in the last exchange, with the paper's chances that it moves if it is infeasible now. */
    private enum History {
        FEASIBLE(0.5, 0.01),
        STAYED(0.98, 0.93),
        MOVED(0.98, 0.94);

        private final double chanceToBind;
        private final double chanceToRelease;

        History(double chanceToBind, double chanceToRelease) {
            this.chanceToBind = chanceToBind;
            this.chanceToRelease = chanceToRelease;
        }
    }

    private final LocalModel model;
    private final double proximalWeight;
    private final double sufficientGap;
    private final @Nullable SplittableRandom chance;
    private final KktSystem equations;
    private final Side[] sides;
    private final Side[] wanted;
    private final History[] histories;
    private final double[] step;
    /** The gradient less the pull of the equalities: the paper's s. */
    private final double[] pressure;

    /** Starts from the bounds that the model's centre is on. Without chance, every infeasible index moves. */
    ActiveSetGuess(LocalModel model, double proximalWeight, double sufficientGap, @Nullable SplittableRandom chance) {
        this.model = model;
        this.proximalWeight = proximalWeight;
        this.sufficientGap = sufficientGap;
        this.chance = chance;
        equations = new KktSystem(model);
        sides = new Side[model.size];
        wanted = new Side[model.size];
        histories = new History[model.size];
        step = new double[model.size];
        pressure = model.gradient.clone();
        Arrays.fill(histories, History.STAYED);
        for (int i = 0; i < model.size; i++) {
            sides[i] = model.below[i] == 0 ? Side.LOWER : model.above[i] == 0 ? Side.UPPER : Side.FREE;
        }
    }

    /** The step of the last solve, which may cross bounds. An entry within rounding of a bound ends on it. */
    double[] step() {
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

    void solveKktEquations() {
        for (int i = 0; i < model.size; i++) {
            step[i] = sides[i] == Side.LOWER ? model.below[i] : sides[i] == Side.UPPER ? model.above[i] : 0;
        }
        for (int group = 0; group < model.equalities; group++) {
            keepOneFree(group);
        }
        double[] diagonal = new double[model.size];
        for (int i = 0; i < model.size; i++) {
            diagonal[i] = sides[i] == Side.FREE ? proximalWeight : Double.POSITIVE_INFINITY;
        }
        equations.assemble(diagonal);
        equations.factor();
        double[] levels = new double[model.equalities + 1];
        double[] correction = new double[model.size];
        // The second pass refines away rounding, and the shift that guards the factorisation against it.
        for (int pass = 0; pass < 2; pass++) {
            measurePressure(levels, -1);
            equations.solve(pressure, step, correction);
            Vectors.addScaled(step, 1, correction);
            Vectors.addScaled(levels, 1, equations.multipliers);
        }
        measurePressure(levels, 1);
    }

    private void measurePressure(double[] levels, int sign) {
        model.gradientAt(step, pressure);
        for (int i = 0; i < model.size; i++) {
            pressure[i] = sign * (pressure[i] + proximalWeight * step[i] - levels[model.groups[i]] * model.q[i]);
        }
    }

    /** An equality needs a free variable to fix its multiplier: the one most willing to make up its shortfall. */
    private void keepOneFree(int group) {
        double excess = 0;
        for (int i = 0; i < model.size; i++) {
            if (model.groups[i] == group && sides[i] == Side.FREE) {
                return;
            }
            excess += model.groups[i] == group ? model.q[i] * step[i] : 0;
        }
        int chosen = -1;
        double leastResistance = Double.POSITIVE_INFINITY;
        for (int i = 0; i < model.size; i++) {
            double inward = sides[i] == Side.LOWER ? 1 : -1;
            double resistance = inward * pressure[i] / Math.abs(model.q[i]);
            if (model.groups[i] == group && inward * model.q[i] * excess <= 0 && resistance < leastResistance) {
                chosen = i;
                leastResistance = resistance;
            }
        }
        if (chosen >= 0) {
            sides[chosen] = Side.FREE;
        }
    }

    /** Counts the free variables beyond a bound and the bound ones whose multiplier has the wrong sign. */
    int findInfeasibleIndices() {
        // The pressure on a free variable should be zero, so it shows how large rounding is.
        double noise = 0;
        for (int i = 0; i < model.size; i++) {
            noise = Math.max(noise, sides[i] == Side.FREE ? 2 * Math.abs(pressure[i]) : 0);
        }
        double overshoot = roundingOfStep();
        int count = 0;
        for (int i = 0; i < model.size; i++) {
            double tolerance = Math.max(noise, sufficientGap / 4 * model.relativeCoefficient(i));
            wanted[i] = wantedSide(i, overshoot, tolerance);
            count += wanted[i] == sides[i] ? 0 : 1;
        }
        return count;
    }

    private Side wantedSide(int i, double overshoot, double tolerance) {
        return switch (sides[i]) {
            case LOWER -> pressure[i] < -tolerance ? Side.FREE : Side.LOWER;
            case UPPER -> pressure[i] > tolerance ? Side.FREE : Side.UPPER;
            case FREE ->
                step[i] < model.below[i] - overshoot
                        ? Side.LOWER
                        : step[i] > model.above[i] + overshoot ? Side.UPPER : Side.FREE;
        };
    }

    /** Moves some infeasible indices. A draw that moves none needs no new solve, so it is repeated. */
    void exchange() {
        boolean moved = false;
        while (!moved) {
            for (int i = 0; i < model.size; i++) {
                double odds = sides[i] == Side.FREE ? histories[i].chanceToBind : histories[i].chanceToRelease;
                if (wanted[i] == sides[i]) {
                    histories[i] = History.FEASIBLE;
                } else if (chance == null || chance.nextDouble() < odds) {
                    sides[i] = wanted[i];
                    histories[i] = History.MOVED;
                    moved = true;
                } else {
                    histories[i] = History.STAYED;
                }
            }
        }
    }
}
