package org.hingesvm.internal.model;

import java.util.Arrays;
import java.util.List;
import org.hingesvm.Kernel;
import org.hingesvm.Row;
import org.hingesvm.internal.data.ColumnMatching;
import org.hingesvm.internal.data.Encoder;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.RowView;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.data.Table;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Turns the rows that a caller gives into a model's features, and warns of those that look unlike its training data. */
final class InputRows {
    private final ModelParts parts;

    // A caller may predict millions of single rows, so each width is checked once in a row.
    private volatile int checkedWidth;

    // Single rows mostly come from one table.
    private volatile @Nullable Encoder lastEncoder;
    private volatile @Nullable Encoding lastEqualEncoding;

    InputRows(ModelParts parts) {
        this.parts = parts;
    }

    SparseRows of(Examples data) {
        if (data.size() == 0) {
            return data.rows();
        }
        checkLabelOrder(data);
        Names names = parts.names();
        Table table = ColumnMatching.tableFor(names, data);
        if (table != null) {
            return encoded(table, data);
        }
        Encoding encoding = names.encoding();
        boolean byName = encoding == null
                && !names.columns().isEmpty()
                && !data.columnNames().isEmpty();
        if (data.table() != null) {
            warn(data.origin().source() + " has words or missing cells, but the model has no encoding, so they are"
                    + " encoded by what these rows hold; train on the table itself");
        }
        if (parts.kernel().type() == Kernel.Type.PRECOMPUTED) {
            checkKernelValues(data);
        } else if (!byName) {
            checkWidth(data.names().width(), data.origin().source());
        }
        return byName ? ColumnMatching.rowsFor(names.columns(), data) : data.rows();
    }

    Row of(Row row) {
        RowView.Cells cells = RowView.of(row).cells();
        if (cells != null && !parts.names().columns().isEmpty()) {
            return isOwn(cells.encoding()) ? row : encoded(cells);
        }
        int width = RowView.of(row).width();
        if (width != 0 && width != checkedWidth && parts.kernel().type() != Kernel.Type.PRECOMPUTED) {
            checkedWidth = width;
            checkWidth(width, "a dense row");
        }
        return row;
    }

    @SuppressWarnings("ReferenceEquality") // A table's rows share one object, so its words are compared only once.
    private boolean isOwn(@Nullable Encoding given) {
        Encoding own = parts.names().encoding();
        if (given == null || given == own || given == lastEqualEncoding) {
            return given != null;
        }
        boolean equal = given.equals(own);
        if (equal) {
            lastEqualEncoding = given;
        }
        return equal;
    }

    private Row encoded(RowView.Cells cells) {
        Encoder encoder = lastEncoder;
        if (encoder == null || !encoder.serves(cells.table())) {
            encoder = ColumnMatching.encoderFor(parts.names(), cells.table(), "the row");
            lastEncoder = encoder;
        }
        return encoder.encode(cells.table().cells().select(new int[] {cells.row()}))
                .row(0);
    }

    private SparseRows encoded(Table table, Examples data) {
        Encoder encoder =
                ColumnMatching.encoderFor(parts.names(), table, data.origin().source());
        List<String> unseen = encoder.unseen(table.cells());
        if (!unseen.isEmpty()) {
            String list = String.join(", ", unseen).replaceAll("\\p{Cc}", " ");
            warn(data.origin().source()
                    + " has categories that training never saw, which count as none of the known ones: " + list);
        }
        Encoding encoding = parts.names().encoding();
        return encoding != null && encoding.equals(data.names().encoding())
                ? data.rows()
                : encoder.encode(table.cells());
    }

    private void checkKernelValues(Examples data) {
        double serial = largestSerial();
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

    /** See {@link org.hingesvm.Model#featureCount}. */
    int featureCount() {
        if (parts.kernel().type() == Kernel.Type.PRECOMPUTED) {
            return (int) largestSerial();
        }
        return parts.names().width() > 0 ? parts.names().width() : largestIndex();
    }

    private double largestSerial() {
        return Arrays.stream(parts.vectors().values()).max().orElse(0);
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
