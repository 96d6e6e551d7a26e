package org.hingesvm.internal.kernel;

import java.util.function.Function;
import org.hingesvm.Row;
import org.hingesvm.internal.data.SparseRows;

/** An evaluator whose queries may be any rows, as in prediction. */
public interface RowEvaluator extends Evaluator {
    Queries queries(Row[] rows);

    /** One thread's way to make a query of one row after another. Each may take over the space of the one before. */
    default Function<Row, Queries> singleQueries() {
        return row -> queries(new Row[] {row});
    }

    @Override
    default Queries queries(SparseRows source, int[] chosen) {
        return queries(source.rows(chosen, 0, chosen.length));
    }
}
