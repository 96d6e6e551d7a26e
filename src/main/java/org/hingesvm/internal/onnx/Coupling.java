package org.hingesvm.internal.onnx;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import java.util.List;
import org.hingesvm.internal.model.Probabilities;

/**
 * The pairwise coupling of {@link Probabilities}, step for step. Its tolerance is loose, so the exact minimum would give
 * other probabilities than Hinge and LIBSVM do. Each row stops at its own sweep, whatever else is in the batch.
 */
final class Coupling {
    private final Graph graph;
    private final int classCount;
    private final String identity;

    /** For each row the symmetric matrix Q, and its diagonal as an upright vector. */
    private final String q;

    private final String diagonal;

    /** Takes a square for each row, in which (i, j) is the chance that class i beats class j. */
    Coupling(Graph graph, int classCount, String wins) {
        this.graph = graph;
        this.classCount = classCount;
        identity = graph.matrix(classCount, classCount, buffer -> {
            for (int own = 0; own < classCount; own++) {
                buffer.put(own * classCount + own, 1);
            }
        });
        String losses = graph.op("Transpose", Protos.integers("perm", List.of(0L, 2L, 1L)), wins);
        diagonal = graph.op("ReduceSum", graph.op("Mul", losses, losses), graph.integers(2));
        q = graph.op("Sub", graph.op("Mul", diagonal, identity), graph.op("Mul", wins, losses));
    }

    String probabilities() {
        String fraction = graph.scalar(1.0 / classCount);
        String qp = graph.sum(graph.op("Mul", q, fraction), 2);
        String p = graph.op("Expand", fraction, graph.op("Shape", qp));
        return graph.loop(Math.max(Probabilities.COUPLING_SWEEPS, classCount), List.of(p, qp), this::sweep)
                .get(0);
    }

    private List<String> sweep(Graph.Turn turn) {
        String errors = graph.op("Abs", graph.op("Sub", turn.state().get(1), level(turn)));
        String tolerance = graph.scalar(Probabilities.COUPLING_TOLERANCE / classCount);
        String misses = graph.rowSums(graph.indicator("GreaterOrEqual", errors, tolerance));
        String unsettled = graph.indicator("Greater", misses, graph.scalar(0));
        List<String> swept = graph.loop(classCount, turn.state(), own -> step(own, unsettled));
        String anyUnsettled = graph.cast(graph.sum(graph.sum(unsettled, 1), 0), DataType.BOOL);
        return List.of(anyUnsettled, swept.get(0), swept.get(1));
    }

    /** A settled row gets a change of 0, which leaves every bit of it. */
    private List<String> step(Graph.Turn own, String unsettled) {
        String p = own.state().get(0);
        String qp = own.state().get(1);
        String unit = graph.gather(identity, own.number());
        String excess = graph.op("Sub", level(own), graph.rowSums(graph.op("Mul", qp, unit)));
        String change = graph.op("Mul", graph.op("Div", excess, graph.gather(diagonal, own.number())), unsettled);
        String total = graph.op("Add", change, graph.scalar(1));
        String newP = graph.op("Add", p, graph.op("Mul", change, unit));
        String newQp = graph.op("Add", qp, graph.op("Mul", change, graph.gather(q, own.number())));
        return List.of(own.proceed(), graph.op("Div", newP, total), graph.op("Div", newQp, total));
    }

    /** Each row's pᵀQp. */
    private String level(Graph.Turn turn) {
        return graph.rowSums(graph.op("Mul", turn.state().get(0), turn.state().get(1)));
    }
}
