package org.hingesvm.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.hingesvm.internal.cli.args.Arguments;
import org.hingesvm.internal.cli.args.Option;
import org.hingesvm.internal.cli.args.Value;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.io.DataFiles;
import org.hingesvm.internal.io.FileContent;
import org.hingesvm.internal.io.RangeFiles;
import org.hingesvm.internal.io.RangeFiles.Ranges;
import org.hingesvm.internal.io.RangeFiles.Target;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;

/** {@code hinge scale}. */
final class ScaleCommand {
    /** Scaling can turn sparse rows into dense ones, so only this many are held at once. */
    private static final int BATCH_ROWS = 256;

    private final Arguments arguments;
    private final Console console;
    private long scaledNonZeros;

    ScaleCommand(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
    }

    int run() throws IOException {
        arguments.requireNotBoth(Option.SAVE_RANGES, Option.RESTORE_RANGES);
        double lower = arguments.number(Option.LOWER, -1);
        double upper = arguments.number(Option.UPPER, 1);
        if (lower >= upper || !Double.isFinite(upper - lower)) {
            throw new IllegalArgumentException(
                    "the lower limit (-l) must be below the upper one (-u), by a finite amount");
        }
        Inputs inputs = new Inputs(arguments, console);
        Outputs outputs = new Outputs(arguments, console, arguments.files());
        Outputs.Output output = outputs.claimData(Option.OUTPUT);
        Outputs.Output rangeFile = outputs.claim(Option.SAVE_RANGES, FileContent.RANGES);

        Examples data = inputs.plainData(arguments.files().get(0));
        // A dry run without rows refuses labels that LIBSVM text cannot hold, before anything is written.
        DataFiles.write(data.select(new int[0]), OutputStream.nullOutputStream());
        Scaling observed = Scaling.fit(data.rows(), lower, upper);
        Ranges ranges = arguments.has(Option.RESTORE_RANGES)
                ? restored(inputs.ranges(arguments.get(Option.RESTORE_RANGES).text()), observed, data)
                : new Ranges(observed, observedTarget(data));
        Examples labelled = withScaledLabels(data, ranges.target());
        if (rangeFile != null) {
            rangeFile.write(stream -> RangeFiles.write(ranges, stream));
        }
        output.write(stream -> write(labelled, ranges.features(), stream));
        if (features(ranges.features()).findAny().isEmpty()) {
            console.warn(
                    arguments.has(Option.RESTORE_RANGES)
                            ? "the range file lists no feature, so only labels are written; save ranges from rows that differ"
                            : "no feature varies, so only labels are written; scale these rows by the training data's ranges, with -r");
        } else if (scaledNonZeros > 2L * data.rows().nonZeros()) {
            console.warn("scaling turned " + data.rows().nonZeros() + " non-zeros into " + scaledNonZeros
                    + "; -l 0 keeps data without negative values sparse");
        }
        return ExitCode.DONE;
    }

    private Ranges restored(Ranges saved, Scaling observed, Examples data) {
        for (Option option : List.of(Option.LOWER, Option.UPPER, Option.TARGET)) {
            if (arguments.has(option) && (option != Option.TARGET || saved.target() != null)) {
                console.warn(option + " has no effect: the range file sets the limits");
            }
        }
        int[] known = features(saved.features()).toArray();
        int[] dropped = features(observed)
                .filter(feature -> Arrays.binarySearch(known, feature) < 0)
                .toArray();
        int width = data.names().width();
        if (known.length > 0 && width > 0 && width < known[known.length - 1]) {
            console.warn("the table has " + width + " features, but the ranges are for " + known[known.length - 1]
                    + "; give --label-column and --ignore-column as when they were saved");
        }
        if (known.length > 0 && sharesNoFeature(data, known)) {
            console.warn(
                    "no feature of the data has a saved range, so all its values are lost; give the range file that"
                            + " was saved from data of this kind");
        } else if (dropped.length > 0) {
            console.warn("features without a saved range are left out: " + dropped[0]
                    + (dropped.length > 1 ? " and " + (dropped.length - 1) + " more" : ""));
        }
        return saved.target() == null ? new Ranges(saved.features(), observedTarget(data)) : saved;
    }

    private static boolean sharesNoFeature(Examples data, int[] known) {
        return data.rows().nonZeros() > 0
                && IntStream.of(data.rows().indices()).allMatch(feature -> Arrays.binarySearch(known, feature) < 0);
    }

    private static IntStream features(Scaling scaling) {
        return scaling.ranges().stream().mapToInt(Scaling.Range::feature);
    }

    private @Nullable Target observedTarget(Examples data) {
        if (!arguments.has(Option.TARGET)) {
            return null;
        }
        Value value = arguments.get(Option.TARGET);
        double[] limits = Tokens.split(value.text()).stream()
                .mapToDouble(word -> new Value(word, value.source()).number())
                .toArray();
        if (limits.length != 2 || limits[0] >= limits[1]) {
            throw value.expected("a lower limit and a higher one");
        }
        DoubleSummaryStatistics labels =
                Arrays.stream(data.labels()).filter(Double::isFinite).summaryStatistics();
        if (labels.getCount() == 0) {
            throw value.refusal("the rows have no labels to scale");
        }
        return new Target(limits[0], limits[1], labels.getMin(), labels.getMax());
    }

    private static Examples withScaledLabels(Examples data, @Nullable Target target) {
        if (target == null) {
            return data;
        }
        if (!data.labelNames().isEmpty()) {
            throw new IllegalArgumentException(data.origin().source() + " has text labels, which cannot be scaled");
        }
        Scaling scaling = new Scaling(target.lower(), target.upper(), List.of());
        Scaling.Range range = new Scaling.Range(0, target.min(), target.max());
        double[] labels = data.labels().clone();
        for (int row = 0; row < labels.length; row++) {
            labels[row] = labels[row] == target.min() ? target.lower() : scaling.scale(labels[row], range);
            if (Double.isInfinite(labels[row])) {
                throw new IllegalArgumentException(data.origin().describe(row) + ": the label is too far out to scale");
            }
        }
        return new Examples(data.rows(), labels, null, data.names(), data.origin());
    }

    private void write(Examples data, Scaling scaling, OutputStream stream) throws IOException {
        for (int first = 0; first < data.size(); first += BATCH_ROWS) {
            Examples batch = data.select(IntStream.range(first, Math.min(data.size(), first + BATCH_ROWS))
                    .toArray());
            Examples scaled = batch.withRows(scaling.apply(batch.rows()));
            scaledNonZeros += scaled.rows().nonZeros();
            DataFiles.write(scaled, stream);
        }
    }
}
