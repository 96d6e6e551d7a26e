package org.hingesvm.internal.model;

import org.hingesvm.Row;
import org.hingesvm.internal.kernel.Evaluator;
import org.hingesvm.internal.kernel.KernelColumns;
import org.hingesvm.internal.kernel.RowEvaluator;
import org.hingesvm.internal.simd.Backend;

/** Decision functions as sums over the support vectors. Each kernel value is computed once for all one-vs-one functions. */
final class KernelExpansion implements DecisionFunctions {
    private final Backend backend;
    private final RowEvaluator evaluator;
    private final Evaluator.Tile[] tiles;
    private final int tileWidth;
    private final int functionCount;

    /** The vectors are laid out in runs whose coefficients serve the same functions, each padded to a whole step. */
    private final int[] runStarts;

    private final double[][] coefficients;
    private final int[][] functionsOfRun;

    KernelExpansion(ModelParts parts, Backend backend) {
        this.backend = backend;
        evaluator = Evaluator.of(parts.kernel(), parts.vectors(), backend);
        functionCount = parts.rho().length;
        int[] runLengths = functionCount > 1
                ? parts.vectorCounts()
                : new int[] {parts.vectors().size()};
        runStarts = new int[runLengths.length + 1];
        for (int run = 0; run < runLengths.length; run++) {
            runStarts[run + 1] = runStarts[run] + Backend.padded(runLengths[run], Backend.STEP);
        }
        // Padding repeats vector 0, with coefficients of zero.
        int[] layout = new int[runStarts[runLengths.length]];
        coefficients = new double[parts.coefficients().length][layout.length];
        functionsOfRun = new int[runLengths.length][coefficients.length];
        int vector = 0;
        for (int run = 0; run < runLengths.length; run++) {
            for (int list = 0; list < coefficients.length; list++) {
                System.arraycopy(
                        parts.coefficients()[list], vector, coefficients[list], runStarts[run], runLengths[run]);
                functionsOfRun[run][list] = functionCount > 1 ? ClassPairs.function(run, list, runLengths.length) : 0;
            }
            for (int index = 0; index < runLengths[run]; index++) {
                layout[runStarts[run] + index] = vector++;
            }
        }
        KernelColumns columns = new KernelColumns(evaluator, layout, 1);
        tileWidth = columns.tileWidth();
        tiles = new Evaluator.Tile[columns.tileCount()];
        for (int tile = 0; tile < tiles.length; tile++) {
            tiles[tile] = columns.tile(tile);
        }
    }

    @Override
    public Session open(int batchSize) {
        double[] kernelRows = new double[Backend.padded(batchSize, Backend.DENSE_ROWS) * tileWidth];
        double[] scratch = new double[Backend.STEP];
        return rows -> expansions(rows, kernelRows, scratch);
    }

    private double[][] expansions(Row[] rows, double[] kernelRows, double[] scratch) {
        double[][] sums = new double[rows.length][functionCount];
        Evaluator.Queries queries = evaluator.queries(rows);
        int firstRun = 0;
        for (int tile = 0; tile < tiles.length; tile++) {
            int start = tile * tileWidth;
            while (runStarts[firstRun + 1] <= start) {
                firstRun++;
            }
            tiles[tile].fill(queries, 0, rows.length, kernelRows, 0, tileWidth);
            for (int row = 0; row < rows.length; row++) {
                addTile(kernelRows, row * tileWidth, start, firstRun, sums[row], scratch);
            }
        }
        return sums;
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
