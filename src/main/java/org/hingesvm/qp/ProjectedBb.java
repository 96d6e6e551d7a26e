package org.hingesvm.qp;

import java.util.Objects;
import org.hingesvm.internal.data.Require;
import org.hingesvm.internal.qp.FeasibleSet;
import org.hingesvm.internal.qp.Run;
import org.hingesvm.internal.qp.gradient.BbSteps;
import org.hingesvm.internal.qp.gradient.SmoothRun;
import org.hingesvm.internal.qp.gradient.StepRule;

/**
 * The projected Barzilai–Borwein method of Huang, Dai and Liu, "Equipping Barzilai–Borwein
 * method with two dimensional quadratic termination property", Algorithm 3.
 *
 * <p>An iteration is one projection and one product. Its direction {@code d = P(x − αg) − x} is the
 * proposed step here, α the length, λ the fraction of the step that is taken, and M the memory of the
 * non-monotone line search. The lengths come from the variables that did not stay on a bound.
 * Immutable and safe to share between threads.
 */
public final class ProjectedBb implements QpSolver {
    /** How the next length follows from the last step s and the change y in the gradient. */
    public enum Rule {
        /** The paper's rule, with the step that ends a two-dimensional quadratic. The default. */
        QUADRATIC_TERMINATION,
        /** Always sᵀs/sᵀy. */
        BB1,
        /** BB1 with its numerator and denominator summed over the last two steps. */
        DAI_FLETCHER,
        /** The paper's adaptive choice, with the least of the last three sᵀy/yᵀy as the short step. */
        EQ_VABB_MIN
    }

    /** Every step reads the whole memory. */
    private static final int LONGEST_MEMORY = 10_000;

    private final Rule rule;
    private final int memory;

    private ProjectedBb(Rule rule, int memory) {
        this.rule = rule;
        this.memory = memory;
    }

    /** Returns the paper's method, with a memory of 10. */
    public static ProjectedBb defaults() {
        return new ProjectedBb(Rule.QUADRATIC_TERMINATION, 10);
    }

    /** Returns this method with another rule for its step lengths. The default is {@link Rule#QUADRATIC_TERMINATION}. */
    public ProjectedBb rule(Rule choice) {
        return new ProjectedBb(Objects.requireNonNull(choice, "rule"), memory);
    }

    /**
     * Returns a method whose steps must beat the worst of so many recent objectives: from 1, which is monotone, to 10,000.
     * The default is 10.
     */
    public ProjectedBb memory(int values) {
        Require.that(values >= 1 && values <= LONGEST_MEMORY, "memory must be from 1 to " + LONGEST_MEMORY, values);
        return new ProjectedBb(rule, values);
    }

    @Override
    public Solution solve(QuadraticProgram qp, double[] start, Stopping stopping) {
        Run run = qp.newRun(start, stopping);
        if (!run.finished()) {
            BbSteps steps = new BbSteps(run.point, newRule(qp.set), memory, run.cauchyLength(1));
            do {
                iterate(run, steps);
            } while (!run.finished());
        }
        return new Solution(run.result());
    }

    /**
     * Minimises a smooth function from {@code start}: Algorithm 3, or Algorithm 1 without constraints.
     * The status is {@code UNBOUNDED} when a step that meets no positive curvature and heads for no bound
     * takes the value below −1e100, or the point 1e50 times as far out as the start.
     *
     * @throws IllegalArgumentException unless the start, once moved into the feasible set, has a finite
     *     value and gradient
     */
    public Solution solve(SmoothProgram program, double[] start, Stopping stopping) {
        SmoothRun run = new SmoothRun(program.function::evaluate, program.set, start, stopping.rule);
        return new Solution(run.solve(newRule(program.set), memory));
    }

    private StepRule newRule(FeasibleSet set) {
        boolean unconstrained = set.isEverything();
        double threshold = unconstrained ? 0.2 : 0.5;
        double factor = unconstrained ? 1.02 : 1.3;
        return switch (rule) {
            case QUADRATIC_TERMINATION -> new StepRule.QuadraticTermination(threshold, factor);
            case BB1 -> (ss, sy, yy) -> ss / sy;
            case DAI_FLETCHER -> new StepRule.DaiFletcher();
            case EQ_VABB_MIN -> new StepRule.AbbMin(threshold, 1 / factor, factor);
        };
    }

    private static void iterate(Run run, BbSteps steps) {
        run.monitor.countIteration();
        if (!steps.propose()) {
            run.monitor.noteIdleStep();
        } else if (run.measureStep()) {
            // Halving beats the exact minimiser here, which would break the rhythm of the BB lengths.
            double fraction = 1;
            while (!steps.accepts(fraction, run.change(fraction))) {
                fraction /= 2;
            }
            steps.recordChange(run.change(fraction));
            run.take(fraction);
            steps.chooseLength(fraction, run.stepProduct, run.stepCurvature);
        }
    }
}
