package org.hingesvm.internal.distributed;

import java.util.Arrays;
import java.util.List;
import org.hingesvm.Status;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.linear.SmoothedPrimal;
import org.hingesvm.internal.parallel.Halt;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which variables of a linear problem end on a bound, by Newton's method on its {@link SmoothedPrimal}. The
 * smoothing falls until the band of free variables is small enough for the driver.
 *
 * <p>In each pass the partitions sum their parts of the gradient and the normal matrix at one point, and the driver picks
 * the next. So what travels depends on the features alone. All problems share the same passes.
 */
final class Screening {
    /** The normal matrix of more features is too slow to sum and to send. */
    static final int MOST_FEATURES = 2048;

    private static final double SMOOTHING_FACTOR = 0.3;

    /** The smoothing falls once a step changes the band's reduced gradient by less than this fraction of it. */
    private static final double SETTLED = 0.1;

    /** The last point must be far more exact, because the w that its variables imply magnifies any error. */
    private static final double POLISHED = 1e-6;

    /** A length is taken if the slope there is within this fraction of the first. */
    private static final double FLAT = 0.3;

    private static final int MOST_POLISHING_STEPS = 6;
    private static final int MOST_PASSES = 300;

    private final Problem problem;
    private final int fewUndecided;
    private final double tolerance;
    private SmoothedPrimal trial;
    private SmoothedPrimal point;
    private SmoothedPrimal.@Nullable Sums sums;
    private double @Nullable [] direction;
    private double decrement;
    private double length;
    private double near;
    private double far;
    private double slopeNear;
    private double slopeFar;
    private int polishingSteps;
    private boolean finished;

    /**
     * Where screening ended.
     *
     * @param weights w, from index 1
     * @param excess the sum of the variables, which should be 0
     * @param band the number of free variables
     * @param stop why it was cut short, or null. The weights are then the point's own, and no variables imply them
     */
    record Start(
            SmoothedPrimal point,
            double[] weights,
            double excess,
            int band,
            @Nullable Status stop) {}

    /** The first point's band should hold every variable, which makes the first step a least-squares fit. */
    Screening(Problem problem, SmoothedPrimal first, int fewUndecided, double tolerance) {
        this.problem = problem;
        this.fewUndecided = fewUndecided;
        this.tolerance = tolerance;
        trial = first;
        point = first;
    }

    /** Runs until all have finished or a stop is requested, and returns the number of passes. */
    static int run(List<Screening> all, Partitions partitions, Halt halt) {
        int passes = 0;
        for (List<Screening> open = all; !open.isEmpty() && !halt.requested(); passes++) {
            List<SmoothedPrimal.Sums> sums = sum(open, partitions);
            for (int index = 0; index < open.size(); index++) {
                open.get(index).advance(sums.get(index));
                open.get(index).finished |= passes == MOST_PASSES;
            }
            open = open.stream().filter(each -> !each.finished).toList();
        }
        return passes;
    }

    private static List<SmoothedPrimal.Sums> sum(List<Screening> open, Partitions partitions) {
        List<Problem> problems = open.stream().map(each -> each.problem).toList();
        List<SmoothedPrimal> points = open.stream().map(each -> each.trial).toList();
        SmoothedPrimal.Sums[] total = partitions.reduce(
                partition -> {
                    Shard shard = partition.shard();
                    SmoothedPrimal.Sums[] sums = new SmoothedPrimal.Sums[points.size()];
                    for (int index = 0; index < sums.length; index++) {
                        int[] members = problems.get(index).members(partition);
                        DualProblem part = problems.get(index).part(shard.labels(), shard.weights(), members);
                        sums[index] = points.get(index).sums(part, shard.features(), members);
                    }
                    return sums;
                },
                (first, second) -> {
                    Arrays.setAll(first, index -> first[index].plus(second[index]));
                    return first;
                });
        return List.of(total);
    }

    private void advance(SmoothedPrimal.Sums atTrial) {
        if (direction != null && shortens(-trial.descent(atTrial, direction))) {
            trial = point.moved(length, direction, point.smoothing());
            return;
        }
        point = trial;
        sums = atTrial;
        double[] step = point.newtonStep(atTrial);
        double smoothing = point.smoothing();
        decrement = point.descent(atTrial, step);
        double change = decrement > 0 ? Math.sqrt(decrement / (smoothing * atTrial.bandWidths())) : 0;
        boolean narrow = atTrial.band() <= fewUndecided || smoothing < tolerance;
        if (change <= SETTLED && !narrow) {
            direction = null;
            trial = point.moved(1, step, SMOOTHING_FACTOR * smoothing);
            return;
        }
        finished = change <= POLISHED || (change <= SETTLED && polishingSteps++ == MOST_POLISHING_STEPS);
        direction = step;
        length = 1;
        near = 0;
        slopeNear = -decrement;
        far = Double.POSITIVE_INFINITY;
        trial = point.moved(1, step, smoothing);
    }

    /** The slope along the line is piecewise linear and rising. Unless the whole step will do, secants find its root. */
    private boolean shortens(double slope) {
        if (slope <= FLAT * decrement && (Double.isInfinite(far) || slope >= -FLAT * decrement)) {
            return false;
        }
        if (slope < 0) {
            near = length;
            slopeNear = slope;
        } else {
            far = length;
            slopeFar = slope;
        }
        length = near + Math.max(0.1, Math.min(0.9, slopeNear / (slopeNear - slopeFar))) * (far - near);
        // A bracket that has closed without a root shows that rounding has taken over.
        finished = !(far - near > 1e-9 * far);
        return true;
    }

    /** Null if there was no pass, or if the sums overflowed: the decomposition then starts at zero. */
    @Nullable
    Start result(Halt halt) {
        if (sums == null || !Arrays.stream(sums.implied()).allMatch(Double::isFinite)) {
            return null;
        }
        return finished
                ? new Start(point, sums.implied(), sums.implied()[0], sums.band(), null)
                : new Start(point, point.unknowns(), 0, sums.band(), halt.reason());
    }
}
