package org.hingesvm.spark;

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
final class DistributedTraining {
    private static final Logger LOG = LoggerFactory.getLogger(DistributedTraining.class);

    /** C-SVC and ε-SVR have one equality constraint, and zero satisfies it. */
    private static final int GROUPS = 1;

    private final ShardedData data;
    private final Settings settings;
    private final int blockSize;
    private final Resources resources;
    private final SupportSet support;
    private Summary summary = Summary.NOTHING_TO_SOLVE;

    private DistributedTraining(ShardedData data, Settings settings, int blockSize, Resources resources) {
        this.data = data;
        this.settings = settings;
        this.blockSize = blockSize;
        this.resources = resources;
        support = new SupportSet(settings);
    }

    static Fitted train(ShardedData data, Settings settings, int blockSize) {
        try (Run run = new Run(settings)) {
            if (data.classes().length == 1) {
                run.warn("the data has only one class, so the model always predicts it");
            }
            return new DistributedTraining(data, settings, blockSize, run.resources()).solveAll();
        }
    }

    private Fitted solveAll() {
        double[] classes = inModelOrder(data.classes());
        if (settings.type().isRegression()) {
            solve(new Problem(settings, data.censuses(), 0, 0), 0, 0);
        }
        for (int first = 0; first < classes.length; first++) {
            for (int second = first + 1; second < classes.length; second++) {
                solve(new Problem(settings, data.censuses(), classes[first], classes[second]), first, second);
            }
        }
        return new Fitted(support.model(classes), data.vectorSize(), summary);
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
        try (Rounds rounds = new Rounds(data.shards(), problem)) {
            PartitionedRows rows = new PartitionedRows(rounds, problem.kernel(), resources);
            SolverLog log = new SolverLog(goal, problem.variableCount(), null);
            Outcome outcome = new Decomposition(rows, plan, goal, resources, log).run(GROUPS, true);
            log.finish(outcome);
            support.add(rounds.ledger(), outcome, first, second);
            summary = summary.plus(outcome);
        }
    }
}
