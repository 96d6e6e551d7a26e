package org.hingesvm.internal.distributed;

import org.hingesvm.Model;
import org.hingesvm.internal.dual.Decomposition;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.dual.Outcome;
import org.hingesvm.internal.dual.Plan;
import org.hingesvm.internal.dual.Policy;
import org.hingesvm.internal.dual.SolverLog;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.train.Run;
import org.hingesvm.internal.train.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the engine's decomposition over the partitions, for one decision function after another. */
public final class DistributedTraining {
    private static final Logger LOG = LoggerFactory.getLogger(DistributedTraining.class);

    /** C-SVC and ε-SVR have one equality constraint, and zero satisfies it. */
    private static final int GROUPS = 1;

    private final Partitions data;
    private final Settings settings;
    private final int blockSize;
    private final Resources resources;
    private final ModelBuilder support;
    private Summary summary = Summary.NOTHING_TO_SOLVE;

    private DistributedTraining(Partitions data, Settings settings, int blockSize, Resources resources) {
        this.data = data;
        this.settings = settings;
        this.blockSize = blockSize;
        this.resources = resources;
        support = new ModelBuilder(settings);
    }

    /** A model, and how its training went. */
    public record Result(Model model, Summary summary) {}

    /** The classes are in rising order, and a regression has none. */
    public static Result train(Partitions data, double[] classes, Settings settings, int blockSize) {
        try (Run run = new Run(settings)) {
            if (classes.length == 1) {
                run.warn("the data has only one class, so the model always predicts it");
            }
            return new DistributedTraining(data, settings, blockSize, run.resources()).solveAll(inModelOrder(classes));
        }
    }

    private Result solveAll(double[] classes) {
        if (settings.type().isRegression()) {
            solve(new Problem(settings, data.stats(), 0, 0), 0, 0);
        }
        for (int first = 0; first < classes.length; first++) {
            for (int second = first + 1; second < classes.length; second++) {
                solve(new Problem(settings, data.stats(), classes[first], classes[second]), first, second);
            }
        }
        return new Result(support.model(classes), summary);
    }

    /** In a LIBSVM model, +1 comes before −1. */
    private static double[] inModelOrder(double[] rising) {
        return rising.length == 2 && rising[0] == -1 && rising[1] == 1 ? new double[] {1, -1} : rising;
    }

    private void solve(Problem problem, int first, int second) {
        Plan local = Policy.plan(settings.solver(), problem.variableCount());
        Plan plan = new Plan(local.solver(), blockSize, local.reason());
        Goal.Listener listener = (gap, objective, supportVectors, iterations) ->
                LOG.info("gap {}, objective {}, {} support vectors", gap, objective, supportVectors);
        Goal goal = new Goal(settings.solver(), settings.tolerance(), false, settings.seed(), listener, LOG);
        PartitionedRows rows = new PartitionedRows(data, problem, resources);
        SolverLog log = new SolverLog(goal, problem.variableCount(), null);
        Outcome outcome = new Decomposition(rows, plan, goal, resources, log).run(GROUPS, true);
        log.finish(outcome);
        support.add(rows.support, outcome, first, second);
        summary = summary.plus(outcome);
    }
}
