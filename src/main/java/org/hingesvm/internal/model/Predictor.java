package org.hingesvm.internal.model;

import org.hingesvm.Kernel;
import org.hingesvm.Row;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.parallel.Workers;
import org.hingesvm.internal.simd.Backend;
import org.jspecify.annotations.Nullable;

/** Applies a model: rows to decision values, and those to predictions. Threads may share it. */
public final class Predictor {
    private final ModelParts parts;
    private final Backend backend;
    private volatile @Nullable RowFunctions functions;

    /** Takes each row's decision values, which it may keep. Several threads call it at once, for different rows. */
    @FunctionalInterface
    public interface Sink {
        void accept(int row, double[] decisions);
    }

    public Predictor(ModelParts parts, Backend backend) {
        this.parts = parts;
        this.backend = backend;
    }

    /** Laid out on first use, which a vote in single precision puts off. */
    private RowFunctions functions() {
        RowFunctions known = functions;
        return known == null ? layOut() : known;
    }

    private synchronized RowFunctions layOut() {
        RowFunctions known = functions;
        if (known == null) {
            known = parts.kernel().type() == Kernel.Type.LINEAR
                    ? LinearWeights.orElse(parts, () -> new KernelExpansion(parts, backend))
                    : new KernelExpansion(parts, backend);
            functions = known;
        }
        return known;
    }

    /** Computes the decision values of rows that are not yet scaled. */
    public void decide(SparseRows unscaled, Workers workers, Sink sink) {
        decide(functions(), unscaled, workers, sink);
    }

    /** The same for a caller who wants only each row's {@link #prediction}. That can be quicker. */
    public void decideVotes(SparseRows unscaled, Workers workers, Sink sink) {
        decide(FloatVotes.orElse(parts, unscaled.size(), this::functions, backend, workers), unscaled, workers, sink);
    }

    private void decide(DecisionFunctions chosen, SparseRows unscaled, Workers workers, Sink sink) {
        Scaling scaling = parts.scaling();
        SparseRows rows = scaling == null ? unscaled : scaling.apply(unscaled);
        int[] all = Gather.all(rows.size());
        int batchSize =
                Math.max(1, Math.min(chosen.bestBatchSize(), (all.length + workers.count() - 1) / workers.count()));
        DecisionFunctions.@Nullable Session[] sessions = new DecisionFunctions.Session[workers.count()];
        workers.forEach((all.length + batchSize - 1) / batchSize, (batch, worker) -> {
            DecisionFunctions.Session session = sessions[worker];
            if (session == null) {
                session = chosen.open(batchSize);
                sessions[worker] = session;
            }
            int first = batch * batchSize;
            Row[] batchRows = rows.rows(all, first, Math.min(all.length, first + batchSize));
            double[][] sums = session.expansions(batchRows);
            for (int row = 0; row < sums.length; row++) {
                subtractRho(sums[row]);
                sink.accept(first + row, sums[row]);
            }
        });
    }

    RowFunctions.RowSession openForRows() {
        return functions().openForRows();
    }

    /** Turns a row's kernel expansions into its decision values. */
    void subtractRho(double[] sums) {
        for (int function = 0; function < sums.length; function++) {
            sums[function] -= parts.rho()[function];
            if (!Double.isFinite(sums[function])) {
                throw new IllegalArgumentException(
                        "the kernel overflows on a row whose values are far beyond those of the training data");
            }
        }
    }

    /** The class with the most votes, ±1 for one-class, or the regression value. */
    public double prediction(double[] decisions) {
        return prediction(decisions, new int[parts.labels().length]);
    }

    /** The same, given room for each class's votes. */
    double prediction(double[] decisions, int[] votes) {
        if (parts.type().isClassifier()) {
            return parts.labels()[OneVsOne.winner(decisions, votes)];
        }
        return parts.type().isRegression() ? decisions[0] : decisions[0] > 0 ? 1 : -1;
    }

    /** The probability of each class, or of inside and outside. The model must be calibrated. */
    public double[] probabilities(double[] decisions) {
        return parts.type() == SvmType.ONE_CLASS
                ? Probabilities.ofOneClass(decisions[0], parts.calibration().densityMarks())
                : Probabilities.ofClasses(decisions, parts.calibration(), parts.labels().length);
    }

    /** What LIBSVM predicts when it is asked for probabilities: the likeliest class, which may not win the vote. */
    public double likeliest(double[] decisions, double[] probabilities) {
        if (!parts.type().isClassifier()) {
            return prediction(decisions);
        }
        int best = 0;
        for (int index = 1; index < probabilities.length; index++) {
            best = probabilities[index] > probabilities[best] ? index : best;
        }
        return parts.labels()[best];
    }
}
