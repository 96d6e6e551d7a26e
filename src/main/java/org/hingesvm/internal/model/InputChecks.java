package org.hingesvm.internal.model;

import java.util.Arrays;
import java.util.List;
import org.hingesvm.Kernel;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.RowView;
import org.hingesvm.internal.data.Scaling;
import org.slf4j.LoggerFactory;

/** Warns of rows that a model can predict, but that look as if they were not laid out like its training data. */
final class InputChecks {
    private final ModelParts parts;

    // A caller may predict millions of single rows, so each width is checked once in a row.
    private volatile int checkedWidth;

    InputChecks(ModelParts parts) {
        this.parts = parts;
    }

    void check(Examples data) {
        if (data.size() == 0) {
            return;
        }
        if (parts.kernel().type() == Kernel.Type.PRECOMPUTED) {
            checkKernelValues(data);
        } else if (parts.names().columns().isEmpty() || data.columnNames().isEmpty()) {
            checkWidth(data.names().width(), data.origin().source());
        }
        checkLabelOrder(data);
    }

    void check(Row row) {
        int width = RowView.of(row).width();
        if (width != 0 && width != checkedWidth && parts.kernel().type() != Kernel.Type.PRECOMPUTED) {
            checkedWidth = width;
            checkWidth(width, "a dense row");
        }
    }

    private void checkKernelValues(Examples data) {
        double serial = Arrays.stream(parts.vectors().values()).max().orElse(0);
        if (serial > data.rows().largestIndex()) {
            warn(data.origin().source() + " has no kernel value with training row " + (long) serial
                    + ", so it is taken as 0; a precomputed kernel needs one for each");
        }
    }

    /** A LIBSVM model does not state its width, so its largest index stands in, which last columns of zeros lower. */
    private void checkWidth(int width, String source) {
        int stated = parts.names().width();
        int expected = stated > 0 || width == 0 ? stated : largestIndex();
        if (width != 0 && expected != 0 && width != expected) {
            warn(source + " has " + width + " features, but the model " + (stated > 0 ? "has " : "uses ") + expected
                    + "; they are matched in order, so leave out the same columns as in training");
        }
    }

    private int largestIndex() {
        Scaling scaling = parts.scaling();
        return scaling == null || scaling.ranges().isEmpty()
                ? parts.vectors().largestIndex()
                : scaling.ranges().get(scaling.ranges().size() - 1).feature();
    }

    private void checkLabelOrder(Examples data) {
        List<String> known = parts.names().labels();
        List<String> given = data.labelNames();
        for (int index = 0; index < Math.min(known.size(), given.size()); index++) {
            if (!known.get(index).equals(given.get(index))) {
                warn(data.origin().source() + " numbers its text labels otherwise than the model: " + index + " is '"
                        + given.get(index) + "', not '" + known.get(index) + "'; compare them through labelText, or"
                        + " make the rows with Dataset.builder(model) or ReadOptions.forModel(model)");
                return;
            }
        }
    }

    private static void warn(String message) {
        LoggerFactory.getLogger(TrainedModel.class).warn(message);
    }
}
