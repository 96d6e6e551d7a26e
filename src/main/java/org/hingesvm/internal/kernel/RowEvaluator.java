package org.hingesvm.internal.kernel;

import org.hingesvm.Row;
import org.hingesvm.internal.data.SparseRows;

/** An evaluator whose queries may be any rows, as in prediction. */
public interface RowEvaluator extends Evaluator {
    Queries queries(Row[] rows);

    @Override
    default Queries queries(SparseRows source, int[] chosen) {
        return queries(source.rows(chosen, 0, chosen.length));
    }
}
