package org.hingesvm.internal.model;

import java.util.Arrays;
import java.util.function.Function;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.kernel.Cutoff;
import org.hingesvm.internal.kernel.Evaluator;
import org.hingesvm.internal.kernel.KdOrder;
import org.hingesvm.internal.kernel.KernelColumns;
import org.hingesvm.internal.kernel.RowEvaluator;
import org.hingesvm.internal.kernel.TileBoxes;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backend;
import org.jspecify.annotations.Nullable;

/** Decision functions as sums over the support vectors. Each kernel value is computed once for all one-vs-one functions. */
final class KernelExpansion implements RowFunctions {
    private static final int VALUES_IN_BATCH = 1 << 16;

    /** In single precision, the sums over narrower tiles would cost a quarter as much as the values. */
    private static final int FLOAT_TILE = 512;

    private static final double FRACTION_OF_RHO = 0x1p-44;

    private final Backend backend;
    private final RowEvaluator evaluator;
    private final Evaluator.Tile[] tiles;
    private final int tileWidth;
    private final int functionCount;

    /** The vectors are laid out in runs whose coefficients serve the same functions, each padded to a whole step. */
    private final int[] runStarts;

    private final double[][] coefficients;
    private final int[][] functionsOfRun;

    /** Null if no tile is skipped. */
    private final @Nullable TileBoxes boxes;

    KernelExpansion(ModelParts parts, Backend backend) {
        this(parts, Evaluator.of(parts.kernel(), parts.vectors(), backend), backend);
    }

    KernelExpansion(ModelParts parts, RowEvaluator evaluator, Backend backend) {
        this.backend = backend;
        this.evaluator = evaluator;
        Cutoff cutoff = Cutoff.ifWorthwhile(parts.kernel(), parts.vectors(), negligibleValue(parts));
        functionCount = parts.rho().length;
        int[] runLengths = functionCount > 1
                ? parts.vectorCounts()
                : new int[] {parts.vectors().size()};
        runStarts = new int[runLengths.length + 1];
        for (int run = 0; run < runLengths.length; run++) {
            runStarts[run + 1] = runStarts[run] + Backend.padded(runLengths[run], Backend.STEP);
        }
        int[] layout = new int[runStarts[runLengths.length]];
        coefficients = new double[parts.coefficients().length][layout.length];
        functionsOfRun = new int[runLengths.length][coefficients.length];
        int first = 0;
        for (int run = 0; run < runLengths.length; run++) {
            int[] vectors = inOrder(parts.vectors(), first, runLengths[run], cutoff);
            System.arraycopy(vectors, 0, layout, runStarts[run], vectors.length);
            // Padding repeats a neighbour, with coefficients of zero.
            Arrays.fill(
                    layout,
                    runStarts[run] + vectors.length,
                    runStarts[run + 1],
                    vectors.length == 0 ? 0 : vectors[vectors.length - 1]);
            for (int list = 0; list < coefficients.length; list++) {
                System.arraycopy(
                        Gather.doubles(parts.coefficients()[list], vectors),
                        0,
                        coefficients[list],
                        runStarts[run],
                        vectors.length);
                functionsOfRun[run][list] = functionCount > 1 ? OneVsOne.function(run, list, runLengths.length) : 0;
            }
            first += vectors.length;
        }
        KernelColumns columns = new KernelColumns(
                evaluator, layout, 1, evaluator.isSinglePrecision() ? FLOAT_TILE : evaluator.tileWidth());
        tileWidth = columns.tileWidth();
        tiles = new Evaluator.Tile[columns.tileCount()];
        for (int tile = 0; tile < tiles.length; tile++) {
            tiles[tile] = columns.tile(tile);
        }
        boxes = cutoff == null ? null : new TileBoxes(cutoff, parts.vectors(), columns, Workers.serial());
    }

    /** Kernel values this small, all together, change no decision value by more than a tiny fraction of its rho. */
    private static double negligibleValue(ModelParts parts) {
        double total = 0;
        for (double[] list : parts.coefficients()) {
            for (double coefficient : list) {
                total += Math.abs(coefficient);
            }
        }
        double leastRho = total;
        for (double rho : parts.rho()) {
            leastRho = Math.min(leastRho, Math.abs(rho));
        }
        return total > 0 ? FRACTION_OF_RHO * leastRho / total : 0;
    }

    private static int[] inOrder(SparseRows all, int first, int count, @Nullable Cutoff cutoff) {
        int[] vectors = new int[count];
        for (int index = 0; index < count; index++) {
            vectors[index] = first + index;
        }
        return cutoff == null ? vectors : Gather.ints(vectors, KdOrder.of(all, vectors, cutoff));
    }

    /** Each batch reads all tiles from memory, so it is as large as leaves its kernel values in the processor's cache. */
    @Override
    public int bestBatchSize() {
        return Math.max(Evaluator.BATCH, VALUES_IN_BATCH / Math.max(tileWidth, functionCount));
    }

    @Override
    public Session open(int batchSize) {
        double[] kernelRows = new double[Backend.padded(batchSize, Backend.DENSE_ROWS) * tileWidth];
        double[] scratch = new double[Backend.STEP];
        return rows -> expansions(rows, kernelRows, scratch);
    }

    private double[][] expansions(Row[] rows, double[] kernelRows, double[] scratch) {
        double[][] sums = new double[rows.length][functionCount];
        int[] all = Gather.all(rows.length);
        int @Nullable [][] near = boxes == null ? null : boxes.nearQueries(rows, Workers.serial());
        Evaluator.Queries allQueries = evaluator.queries(rows);
        int firstRun = 0;
        for (int tile = 0; tile < tiles.length; tile++) {
            int start = tile * tileWidth;
            firstRun = runAt(start, firstRun);
            int[] chosen = near == null ? all : near[tile];
            if (chosen.length > 0) {
                Evaluator.Queries queries =
                        chosen.length == rows.length ? allQueries : evaluator.queries(select(rows, chosen));
                tiles[tile].fill(queries, 0, chosen.length, kernelRows, 0, tileWidth);
            }
            for (int index = 0; index < chosen.length; index++) {
                addTile(kernelRows, index * tileWidth, start, firstRun, sums[chosen[index]], scratch);
            }
        }
        return sums;
    }

    @Override
    public RowSession openForRows() {
        double[] kernelRows = new double[Backend.DENSE_ROWS * tileWidth];
        double[] scratch = new double[Backend.STEP];
        Function<Row, Evaluator.Queries> asQuery = evaluator.singleQueries();
        TileBoxes.@Nullable Probe probe = boxes == null ? null : boxes.probe();
        return (row, sums) -> {
            Evaluator.Queries query = asQuery.apply(row);
            if (probe != null) {
                probe.moveTo(row);
            }
            int firstRun = 0;
            for (int tile = 0; tile < tiles.length; tile++) {
                firstRun = runAt(tile * tileWidth, firstRun);
                if (probe == null || probe.isNear(tile)) {
                    tiles[tile].fill(query, 0, 1, kernelRows, 0, tileWidth);
                    addTile(kernelRows, 0, tile * tileWidth, firstRun, sums, scratch);
                }
            }
        };
    }

    /** The run that holds an index of the layout, given one that is not after it. */
    private int runAt(int index, int from) {
        int run = from;
        while (runStarts[run + 1] <= index) {
            run++;
        }
        return run;
    }

    static Row[] select(Row[] rows, int[] chosen) {
        Row[] some = new Row[chosen.length];
        for (int index = 0; index < some.length; index++) {
            some[index] = rows[chosen[index]];
        }
        return some;
    }

    private void addTile(double[] kernelRows, int rowStart, int start, int firstRun, double[] sums, double[] scratch) {
        int end = start + tileWidth;
        for (int run = firstRun; run < functionsOfRun.length && runStarts[run] < end; run++) {
            int from = Math.max(start, runStarts[run]);
            int count = Math.min(end, runStarts[run + 1]) - from;
            for (int list = 0; list < coefficients.length; list++) {
                sums[functionsOfRun[run][list]] +=
                        backend.dot(kernelRows, rowStart + from - start, coefficients[list], from, count, scratch);
            }
        }
    }
}
