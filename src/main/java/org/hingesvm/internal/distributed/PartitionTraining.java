package org.hingesvm.internal.distributed;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hingesvm.Solver;
import org.hingesvm.internal.dual.Goal;
import org.hingesvm.internal.dual.Policy;
import org.hingesvm.internal.dual.linear.SmoothedPrimal;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.model.Calibration;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.train.Classes;
import org.hingesvm.internal.train.Run;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.internal.train.TrainingSet;

/** Trains a model while the rows stay on their partitions. */
final class PartitionTraining {
    /** So many one-vs-one problems share their jobs. It bounds the gradients that the partitions hold at once. */
    private static final int PROBLEMS_AT_ONCE = 1024;

    /** So many entries of normal matrices share a pass, which is what the widest problem needs alone. */
    private static final int ENTRIES_AT_ONCE = Screening.MOST_FEATURES * Screening.MOST_FEATURES;

    private final Partitions partitions;
    private final Settings settings;
    private final int fewestNewRows;
    private final Resources resources;
    private final Layout layout;
    private final Shard.Stats total;
    private final Goal goal;
    private Summary summary = Summary.NOTHING_TO_SOLVE;

    PartitionTraining(Partitions partitions, Settings settings, int fewestNewRows, Run run) {
        this.partitions = partitions;
        this.settings = settings;
        this.fewestNewRows = fewestNewRows;
        resources = run.resources();
        layout = Layout.of(settings.kernel(), partitions.stats());
        total = Shard.Stats.total(partitions.stats());
        double span = settings.type().isRegression() ? total.greatestLabel() - total.leastLabel() : 0;
        goal = run.goal(TrainingSet.toleranceForSpan(settings.tolerance(), span));
    }

    /** After {@link #train}, how it went. */
    Summary summary() {
        return summary;
    }

    ModelParts train() {
        double[] classes = Classes.inModelOrder(total.classes());
        List<Problem> problems = problems(classes);
        ModelBuilder model = new ModelBuilder(partitions, layout, classes);
        int atOnce = problems.isEmpty() ? 1 : problemsAtOnce(problems);
        for (int from = 0; from < problems.size(); from += atOnce) {
            train(problems.subList(from, Math.min(problems.size(), from + atOnce)), model);
        }
        return model.build(settings.type());
    }

    private int problemsAtOnce(List<Problem> problems) {
        long withFolds = RoundBudget.of(partitions.stats(), problems).mostProblems(partitions.resultLimit());
        long most = settings.probabilities() ? withFolds / (1 + Problem.FOLDS) : withFolds;
        return (int) Math.max(1, Math.min(PROBLEMS_AT_ONCE, most));
    }

    private List<Problem> problems(double[] classes) {
        List<Problem> problems = new ArrayList<>();
        if (settings.type().isRegression()) {
            problems.add(new Problem(settings.formulation(), 0, 0, Problem.NO_FOLD, total.rows()));
        }
        for (int first = 0; first < classes.length; first++) {
            for (int second = first + 1; second < classes.length; second++) {
                int rows = total.classSize(classes[first]) + total.classSize(classes[second]);
                problems.add(
                        new Problem(settings.formulation(), classes[first], classes[second], Problem.NO_FOLD, rows));
            }
        }
        return problems;
    }

    /** The folds behind probabilities are further problems in the same jobs. */
    private void train(List<Problem> functions, ModelBuilder model) {
        List<Problem> problems = new ArrayList<>(functions);
        if (settings.probabilities()) {
            functions.forEach(
                    whole -> IntStream.range(0, Problem.FOLDS).forEach(fold -> problems.add(whole.without(fold))));
        }
        List<Solve> solves = start(problems);
        summary = summary.plusRounds(new Chunking(partitions, layout, fewestNewRows, resources).run(solves));
        List<Solve> folds = solves.subList(functions.size(), solves.size());
        for (Solve solve : solves) {
            summary = solve.problem.heldOutFold() == Problem.NO_FOLD
                    ? summary.plus(solve.outcome())
                    : summary.noBetterThan(solve.outcome().status());
        }
        // One machine counts equal rows once. Finding those across partitions would take a shuffle.
        double unitWeight = TrainingSet.weightOfOneRow(total.weight(), total.rows());
        model.add(
                solves.subList(0, functions.size()),
                folds.isEmpty()
                        ? functions.stream().map(whole -> Calibration.NONE).toList()
                        : HeldOutDecisions.calibrate(folds, partitions, layout, unitWeight));
    }

    private List<Solve> start(List<Problem> problems) {
        int width = total.vectorSize() + 1;
        long mostInOnePass = sumsWithinResultLimit(width);
        boolean screens = layout.isLinear()
                && mostInOnePass > 0
                && total.vectorSize() <= Screening.MOST_FEATURES
                && (settings.solver() == Solver.AUTO || settings.solver() == Solver.IPM);
        int fewUndecided = screens ? Math.max(fewestNewRows, Policy.fewUndecided(width)) : Integer.MAX_VALUE;
        int batchSize =
                screens ? (int) Math.max(1, Math.min(ENTRIES_AT_ONCE / width / width, mostInOnePass)) : problems.size();
        List<Solve> solves = new ArrayList<>();
        for (int from = 0; from < problems.size(); from += batchSize) {
            List<Problem> batch = problems.subList(from, Math.min(problems.size(), from + batchSize));
            TreeMap<Integer, Screening> screenings = new TreeMap<>();
            for (int index = 0; index < batch.size(); index++) {
                if (batch.get(index).rows() > fewUndecided) {
                    screenings.put(
                            index, new Screening(batch.get(index), firstPoint(width), fewUndecided, goal.tolerance()));
                }
            }
            summary = summary.plusRounds(Screening.run(List.copyOf(screenings.values()), partitions, resources.halt()));
            for (int index = 0; index < batch.size(); index++) {
                Screening screening = screenings.get(index);
                Screening.Start start = screening == null ? null : screening.result(resources.halt());
                solves.add(
                        new Solve(solves.size(), batch.get(index), start, layout.isLinear(), goal, resources.halt()));
            }
        }
        return solves;
    }

    /** The problems whose gradient and triangle of the normal matrix one pass may bring. A quarter is left for all else. */
    private long sumsWithinResultLimit(int width) {
        long entries = width * (width + 3L) / 2;
        int results = Math.min(partitions.stats().size(), Partitions.FAN_IN);
        return partitions.resultLimit() / 4 * 3 / results / Double.BYTES / entries;
    }

    /** A w of zero, with a band that holds every variable. */
    private SmoothedPrimal firstPoint(int width) {
        double[] unknowns = new double[width];
        if (settings.type().isClassifier()) {
            return new SmoothedPrimal(unknowns, 4);
        }
        unknowns[0] = total.leastLabel() / 2 + total.greatestLabel() / 2;
        double span = total.greatestLabel() - total.leastLabel() + 2 * settings.epsilon();
        return new SmoothedPrimal(unknowns, Math.max(2 * span, goal.tolerance()));
    }
}
