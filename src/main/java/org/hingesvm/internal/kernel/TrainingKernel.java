package org.hingesvm.internal.kernel;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.hingesvm.Kernel;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backend;
import org.jspecify.annotations.Nullable;

/** A kernel on the training rows, with the ways to compute it. All the problems on those rows share it, on any thread. */
public final class TrainingKernel {
    /** Far below the rounding of a sum in double precision, whose estimate covers it. */
    static final double NEGLIGIBLE = 0x1p-64;

    /** The same in single precision, where every sum's error bound includes it. */
    static final double FLOAT_NEGLIGIBLE = 0x1p-30;

    private final KernelSpec kernel;
    private final SparseRows data;
    private final Backend backend;
    private final Evaluator evaluator;
    private final @Nullable Cutoff cutoff;
    private final Map<Evaluator, Map<int[], ClassColumns>> classColumns = new HashMap<>();
    private final AtomicLong sharedBytesLeft = new AtomicLong();
    private final SpareRows spare = new SpareRows();
    private @Nullable Evaluator floatEvaluator;
    private boolean triedFloat;

    public TrainingKernel(KernelSpec kernel, SparseRows data, Backend backend) {
        this.kernel = kernel;
        this.data = data;
        this.backend = backend;
        evaluator = Evaluator.amongTargets(kernel, data, backend);
        cutoff = Cutoff.ifWorthwhile(kernel, data, FLOAT_NEGLIGIBLE);
    }

    /** A row's {@link Evaluator#magnitude}. */
    public double magnitude(int row) {
        return evaluator.magnitude(row);
    }

    /** The order of some rows in which their matrix skips most, as indices into them. Null if it skips nothing. */
    public int @Nullable [] bestOrder(int[] members) {
        return cutoff == null ? null : KdOrder.of(data, members, cutoff);
    }

    /** The matrix of some rows in double precision. */
    public KernelMatrix matrix(int[] members, Resources resources) {
        return new KernelMatrix(
                evaluator, data, members, cutoff == null ? null : cutoff.below(NEGLIGIBLE), spare, resources);
    }

    /** The same in single precision, or null if the kernel or the data does not suit that. */
    public @Nullable KernelMatrix floatMatrix(int[] members, Resources resources) {
        Evaluator single = floatEvaluator(resources.workers());
        return single == null ? null : new KernelMatrix(single, data, members, cutoff, spare, resources);
    }

    /** Takes half of the cache for the values within each class, and returns what is left. */
    public Resources shareClassesInHalfOf(Resources resources) {
        sharedBytesLeft.set(resources.cacheBytes() / 2);
        return resources.withCache(resources.cacheBytes() / 2);
    }

    /**
     * Lets a matrix of this kernel share its classes' columns with other one-vs-one problems, and returns it.
     *
     * @param classes its members, as the rows of each class, or none. A class is known by its array
     */
    public synchronized KernelMatrix sharing(KernelMatrix matrix, List<int[]> classes) {
        for (int[] members : classes) {
            matrix.classes.add(classColumns
                    .computeIfAbsent(matrix.evaluator, unseen -> new IdentityHashMap<>())
                    .computeIfAbsent(members, unseen -> new ClassColumns(matrix.evaluator, members, sharedBytesLeft)));
        }
        return matrix;
    }

    /** The table of a lattice is as quick as single precision, and exact. Text is too sparse for its panels. */
    private synchronized @Nullable Evaluator floatEvaluator(Workers workers) {
        if (!triedFloat
                && kernel.type() == Kernel.Type.GAUSSIAN
                && !(evaluator instanceof LatticeEvaluator)
                && !evaluator.hasManyRareFeatures()) {
            FloatEvaluator.prepare(
                    backend, workers, () -> floatEvaluator = FloatEvaluator.ifSuited(kernel.gamma(), data, backend));
        }
        triedFloat = true;
        return floatEvaluator;
    }
}
