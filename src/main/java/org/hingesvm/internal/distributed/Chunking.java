package org.hingesvm.internal.distributed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hingesvm.internal.dual.Policy;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.kernel.TrainingKernel;
import org.hingesvm.internal.parallel.Workers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The main loop over partitions: decomposition with few, large working sets, after Osuna, Freund and Girosi, "An improved
 * training algorithm for support vector machines" (1997). All problems advance together, and a round is one job.
 *
 * <p>The partitions update the gradient of all their rows, and send their free variables and worst violators. The driver
 * solves those with the engine's own solver, which shrinks them and takes the many small steps.
 */
final class Chunking {
    private static final Logger LOG = LoggerFactory.getLogger(Chunking.class);

    private final Partitions partitions;
    private final Layout layout;
    private final int fewestNewRows;
    private final Resources resources;
    private final boolean sharesClasses;

    Chunking(Partitions partitions, Layout layout, int fewestNewRows, Resources resources) {
        this.partitions = partitions;
        this.layout = layout;
        this.fewestNewRows = fewestNewRows;
        this.resources = resources;
        sharesClasses =
                Policy.sharesClasses(Shard.Stats.total(partitions.stats()).classes().length);
    }

    /** Runs until every solve has finished, and returns the number of rounds. */
    int run(List<Solve> solves) {
        int rounds = 0;
        for (List<Solve> open = unfinished(solves); !open.isEmpty(); open = unfinished(open)) {
            List<Selection> selections = updateAndSelect(open);
            Rows rows = Rows.joined(selections.stream().map(Selection::rows).toList());
            solveWorkingSets(open, selections, rows);
            rounds++;
            LOG.info(
                    "round {}: {} problems, largest gap {}, {} rows on the driver",
                    rounds,
                    open.size(),
                    open.stream()
                            .mapToDouble(solve -> solve.outcome().gap())
                            .max()
                            .orElseThrow(),
                    rows.ids().length);
        }
        return rounds;
    }

    private static List<Solve> unfinished(List<Solve> solves) {
        return solves.stream().filter(solve -> !solve.isFinished()).toList();
    }

    private List<Selection> updateAndSelect(List<Solve> open) {
        Layout known = layout; // A task must not capture this object.
        int mostRows = RoundBudget.of(
                        partitions.stats(),
                        open.stream().map(solve -> solve.problem).toList())
                .mostRows(partitions.resultLimit());
        List<Selection.Quota> quotas = open.stream()
                .map(solve -> solve.quota(fewestNewRows, mostRows, sharesClasses))
                .toList();
        Update whole = update(open, true);
        Partitions.Step<PartitionState, PartitionState> step = null;
        if (!open.stream().allMatch(Solve::changesFromScratch)) {
            Update last = update(open, false);
            step = (partition, state) -> state.after(last, known, partition);
        }
        return partitions.advance(
                partition -> PartitionState.of(whole, known, partition),
                step,
                (partition, state) -> Selection.of(state, quotas, partition.shard(), known.firstId(partition)));
    }

    static Update update(List<Solve> solves, boolean fromScratch) {
        Update.Vectors vectors = new Update.Vectors();
        List<Update.Change> changes = new ArrayList<>();
        for (Solve solve : solves) {
            changes.add(
                    fromScratch || solve.changesFromScratch()
                            ? solve.expansion.fromScratch(vectors)
                            : solve.expansion.lastMove(vectors));
        }
        return new Update(vectors.build(), changes);
    }

    private void solveWorkingSets(List<Solve> open, List<Selection> selections, Rows rows) {
        TrainingKernel kernel = new TrainingKernel(layout.kernel(), rows.features(), resources.backend());
        List<List<Selection.Part>> parts = IntStream.range(0, open.size())
                .mapToObj(index ->
                        selections.stream().map(each -> each.parts().get(index)).toList())
                .toList();
        int largest = parts.stream()
                .mapToInt(ofProblem ->
                        ofProblem.stream().mapToInt(part -> part.ids().length).sum())
                .max()
                .orElseThrow();
        boolean sideBySide =
                Policy.solvesSideBySide(open.size(), resources.workers().count(), largest);
        Workers across = sideBySide ? resources.workers() : Workers.serial();
        Map<Double, int[]> classes = sharesClasses ? Shard.byClass(rows.labels()) : Map.of();
        Resources rest = sharesClasses ? kernel.shareClassesInHalfOf(resources) : resources;
        Resources each = sideBySide ? rest.sharedBy(across.count()) : rest;
        across.forEach(
                open.size(), (index, worker) -> open.get(index).advance(parts.get(index), rows, classes, kernel, each));
    }
}
