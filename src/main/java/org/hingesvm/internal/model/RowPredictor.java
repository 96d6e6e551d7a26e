package org.hingesvm.internal.model;

import java.util.Arrays;
import org.hingesvm.Kernel;
import org.hingesvm.Row;
import org.hingesvm.internal.data.RowBuffer;
import org.hingesvm.internal.data.RowScaler;
import org.hingesvm.internal.data.Scaling;
import org.jspecify.annotations.Nullable;

/** Applies a model to single rows that are not yet scaled, in borrowed space. Safe to share between threads. */
final class RowPredictor {
    /** More threads than cores can be inside a call, when some have lost their turn there. */
    private static final int SPACES_PER_CORE = 4;

    private final ModelParts parts;
    private final Predictor predictor;
    private final @Nullable RowScaler scaler;
    private final Pool<Space> pool =
            new Pool<>(SPACES_PER_CORE * Runtime.getRuntime().availableProcessors());

    /** What one call works in. It keeps nothing of the caller's, and a call that throws does not give it back. */
    private record Space(RowFunctions.RowSession session, RowBuffer scaled, double[] decisions, int[] votes) {}

    RowPredictor(ModelParts parts, Predictor predictor) {
        this.parts = parts;
        this.predictor = predictor;
        Scaling scaling = parts.scaling();
        scaler = scaling == null ? null : new RowScaler(scaling);
    }

    double predict(Row row) {
        Space space = decide(row);
        double prediction = predictor.prediction(space.decisions(), space.votes());
        pool.give(space);
        return prediction;
    }

    double margin(Row row, int own, int classCount) {
        Space space = decide(row);
        double margin = OneVsOne.margin(space.decisions(), own, classCount);
        pool.give(space);
        return margin;
    }

    double[] decisionValues(Row row) {
        Space space = decide(row);
        double[] decisions = space.decisions().clone();
        pool.give(space);
        return decisions;
    }

    /** A borrowed space that holds the row's decision values. */
    private Space decide(Row row) {
        Space space = pool.take();
        if (space == null) {
            space = new Space(
                    predictor.openForRows(),
                    new RowBuffer(),
                    new double[parts.rho().length],
                    new int[parts.labels().length]);
        }
        Arrays.fill(space.decisions(), 0);
        space.session().addExpansions(scaled(row, space), space.decisions());
        predictor.subtractRho(space.decisions());
        return space;
    }

    private Row scaled(Row row, Space space) {
        if (scaler == null) {
            return row;
        }
        // A user's function may keep the rows that it is given.
        return scaler.scaled(row, parts.kernel().type() == Kernel.Type.CUSTOM ? new RowBuffer() : space.scaled());
    }
}
