package org.hingesvm.internal.kernel;

import java.util.function.Function;
import org.hingesvm.Kernel;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Columns;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.simd.Backend;

/** Computes the built-in kernels from dot products, which come from panels and lists. */
final class PanelEvaluator implements RowEvaluator {
    /** |a|² + |b|² − 2a·b loses digits in proportion to gamma |a|². Above this, sum the differences instead. */
    private static final double GROWTH_FOR_DIFFERENCES = 256;

    /** Data too sparse for differences in panels pays far more for them, so it accepts a larger loss first. */
    private static final double GROWTH_FOR_PAIRWISE = 1e5;

    private static final int DIFFERENCE_WASTE = 16;
    private static final double TRANSFORM_COST = 20;
    private static final int USUAL_TILE = 256;
    private static final int MANY_RARE_FEATURES = 4;

    // The dense loops multiply the zeros too, but load each value of a panel once for four queries.
    private static final int LEAST_DENSE_FEATURES = 32;
    private static final double DENSE_FILL = 0.6;

    /** Which of the back end's loops combines a query with a panel. */
    private enum PanelLoop {
        SPARSE_DOTS,
        DENSE_DOTS,
        DIFFERENCES
    }

    private final SparseRows targets;
    private final Backend backend;
    private final FeatureLayout layout;
    private final PanelLoop loop;
    private final KernelTransform transform;
    private final double errorGrowth;

    private PanelEvaluator(
            KernelSpec kernel,
            SparseRows targets,
            Backend backend,
            Columns columns,
            boolean differences,
            double growth) {
        this.targets = targets;
        this.backend = backend;
        layout = new FeatureLayout(targets, columns, differences);
        boolean dense = layout.frequentCount() >= LEAST_DENSE_FEATURES
                && layout.frequentPerRow() > DENSE_FILL * layout.frequentCount();
        loop = differences ? PanelLoop.DIFFERENCES : dense ? PanelLoop.DENSE_DOTS : PanelLoop.SPARSE_DOTS;
        transform = new KernelTransform(kernel, differences, backend);
        errorGrowth = differences ? 1 : Math.max(1, growth);
    }

    static RowEvaluator orPairwise(KernelSpec kernel, SparseRows targets, Backend backend) {
        double growth = 1;
        if (kernel.type() == Kernel.Type.GAUSSIAN) {
            for (int row = 0; row < targets.size(); row++) {
                growth = Math.max(growth, kernel.gamma() * targets.squaredNorm(row));
            }
        }
        Columns columns = Columns.of(targets);
        boolean fitsPanels = (long) columns.count() * targets.size()
                <= DIFFERENCE_WASTE * ((long) targets.nonZeros() + targets.size());
        if (growth > GROWTH_FOR_PAIRWISE && !fitsPanels) {
            return new PairwiseEvaluator(kernel, targets);
        }
        return new PanelEvaluator(
                kernel, targets, backend, columns, growth > GROWTH_FOR_DIFFERENCES && fitsPanels, growth);
    }

    @Override
    public int tileWidth() {
        // Looking up a list costs the same however long it is, so many rare features call for wide tiles.
        return hasManyRareFeatures() ? WIDEST_TILE : USUAL_TILE;
    }

    @Override
    public boolean hasManyRareFeatures() {
        return layout.rarePerRow() > Math.max(MANY_RARE_FEATURES, layout.frequentPerRow() / 4);
    }

    @Override
    public double costPerValue() {
        return TRANSFORM_COST + (loop == PanelLoop.DIFFERENCES ? layout.frequentCount() : layout.dotCost());
    }

    @Override
    public boolean isGaussian() {
        return transform.isGaussian();
    }

    @Override
    public boolean isSymmetric() {
        return true;
    }

    @Override
    public double errorGrowth() {
        return errorGrowth;
    }

    @Override
    public double magnitude(int target) {
        return transform.isBounded() ? 1 : transform.magnitude(targets.squaredNorm(target));
    }

    @Override
    public double diagonal(int target) {
        return transform.isGaussian() ? 1 : transform.diagonal(targets.squaredNorm(target));
    }

    @Override
    public int leastBatch() {
        return loop == PanelLoop.SPARSE_DOTS ? 1 : 4 * Backend.DENSE_ROWS;
    }

    @Override
    public Queries queries(Row[] rows) {
        return new SplitRows(rows, layout, loop != PanelLoop.SPARSE_DOTS, loop == PanelLoop.DIFFERENCES);
    }

    @Override
    public Function<Row, Queries> singleQueries() {
        return new SingleQueries();
    }

    /** Its room grows with the rows, up to the number of the targets' features. */
    private final class SingleQueries implements Function<Row, Queries> {
        private final boolean differences = loop == PanelLoop.DIFFERENCES;
        private SplitRows query = new SplitRows(0, layout, differences);

        @Override
        public Queries apply(Row row) {
            int features = layout.frequentCount() + layout.rareCount();
            if (Math.min(row.size(), features) > query.keys.length) {
                query = new SplitRows((int) Math.min(2L * row.size(), features), layout, differences);
            }
            query.replace(row, layout, differences);
            return query;
        }
    }

    @Override
    public Tile tile(int[] chosen, int from, int to) {
        return new PanelTile(
                new SplitRows(targets.rows(chosen, from, to), layout, false, loop == PanelLoop.DIFFERENCES));
    }

    private final class PanelTile implements Tile {
        private final double[][] panels;
        private final RareLists rare;
        private final double[] norms;

        PanelTile(SplitRows members) {
            norms = members.norms;
            rare = new RareLists(members, layout.rareCount());
            panels = new double[norms.length / Backend.PANEL][Backend.START + layout.frequentCount() * Backend.PANEL];
            for (int member = 0; member < members.count; member++) {
                insert(members, member);
            }
        }

        private void insert(SplitRows members, int member) {
            double[] panel = panels[member / Backend.PANEL];
            for (int entry = members.starts[member]; entry < members.frequentEnds[member]; entry++) {
                panel[Backend.START + members.keys[entry] + member % Backend.PANEL] = members.values[entry];
            }
        }

        @Override
        public int paddedWidth() {
            return norms.length;
        }

        @Override
        public void fill(Queries queries, int first, int count, double[] out, int outAt, int outStride) {
            SplitRows rows = (SplitRows) queries;
            // Panel by panel, so that each stays in the first-level cache while all the queries use it.
            for (int panel = 0; panel < panels.length; panel++) {
                multiply(rows, first, count, panels[panel], out, outAt + panel * Backend.PANEL, outStride);
            }
            for (int query = 0; query < count; query++) {
                int at = outAt + query * outStride;
                rare.addDots(rows, first + query, out, at);
                transform.apply(out, at, rows.norms[first + query], norms);
            }
        }

        private void multiply(
                SplitRows rows, int first, int count, double[] panel, double[] out, int outAt, int stride) {
            int features = layout.frequentCount();
            // For a lone query the sparse loop gives the dense one's bits, with a quarter of its work.
            boolean sparse = loop == PanelLoop.SPARSE_DOTS || (loop == PanelLoop.DENSE_DOTS && rows.dense.length == 0);
            int queriesAtOnce = sparse ? 1 : Backend.DENSE_ROWS;
            for (int query = 0; query < count; query += queriesAtOnce) {
                int row = first + query;
                int at = outAt + query * stride;
                if (sparse) {
                    backend.sparseDots(
                            rows.keys, rows.values, rows.starts[row], rows.frequentEnds[row], panel, out, at);
                } else if (loop == PanelLoop.DENSE_DOTS) {
                    backend.denseDots(rows.dense, row * features, features, panel, out, at, stride);
                } else {
                    backend.denseDistances(rows.dense, row * features, features, panel, out, at, stride);
                }
            }
        }
    }
}
