package org.hingesvm.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.FormatException;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.io.text.NumberScanner;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.io.text.TextOutput;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;

/** Reads and writes the range files of {@code svm-scale}. */
public final class RangeFiles {
    /** What a range file holds. The target is there only if labels are scaled. */
    public record Ranges(Scaling features, @Nullable Target target) {}

    /** Maps labels from the observed {@code [min, max]} onto {@code [lower, upper]}. */
    public record Target(double lower, double upper, double min, double max) {}

    private RangeFiles() {}

    public static Ranges read(InputStream stream, String name) throws IOException {
        try (TextInput input = new TextInput(stream, name, null)) {
            List<String> words = input.readWords();
            Target target = null;
            if (words.equals(List.of("y"))) {
                double[] limits = limits(input);
                double[] observed = interval(input.readWords(), input, "");
                target = new Target(limits[0], limits[1], observed[0], observed[1]);
                words = input.readWords();
            }
            if (!words.equals(List.of("x"))) {
                String found =
                        words.isEmpty() ? "is empty or cut short" : "has " + Tokens.quote(String.join(" ", words));
                throw input.fault("a range file needs a line 'x' here, but this file " + found);
            }
            double[] limits = limits(input);
            List<Scaling.Range> ranges = new ArrayList<>();
            for (words = input.readWords(); !words.isEmpty(); words = input.readWords()) {
                addRange(ranges, words, input, "");
            }
            return new Ranges(new Scaling(limits[0], limits[1], ranges), target);
        }
    }

    /** Writes and flushes a stream, and leaves it open. */
    public static void write(Ranges ranges, OutputStream stream) throws IOException {
        TextOutput output = new TextOutput(stream);
        Target target = ranges.target();
        if (target != null) {
            writeInterval(output.text("y\n"), target.lower(), target.upper());
            writeInterval(output, target.min(), target.max());
        }
        writeInterval(
                output.text("x\n"), ranges.features().lower(), ranges.features().upper());
        for (Scaling.Range range : ranges.features().ranges()) {
            writeInterval(output.count(range.feature()).symbol(' '), range.min(), range.max());
        }
        output.flush();
    }

    /** Adds the range in the words {@code index min max}, unless the feature is constant. */
    static void addRange(List<Scaling.Range> ranges, List<String> words, TextInput input, String prefix)
            throws FormatException {
        int feature = words.size() == 3 ? Tokens.count(words.get(0)) : -1;
        if (feature < 0) {
            throw input.fault(prefix + Tokens.quote(String.join(" ", words)) + " is not 'index min max'");
        }
        if (!ranges.isEmpty() && feature <= ranges.get(ranges.size() - 1).feature()) {
            throw input.fault(prefix + "the index " + feature + " is repeated or out of order");
        }
        double[] observed = interval(words.subList(1, 3), input, prefix);
        if (observed[0] < observed[1]) {
            ranges.add(new Scaling.Range(feature, observed[0], observed[1]));
        }
    }

    private static double[] limits(TextInput input) throws IOException {
        double[] limits = interval(input.readWords(), input, "");
        if (limits[0] == limits[1]) {
            throw input.fault("the lower limit must be below the upper one");
        }
        return limits;
    }

    private static double[] interval(List<String> words, TextInput input, String prefix) throws FormatException {
        if (words.size() != 2) {
            throw input.fault(prefix + "expected two limits, but found " + Tokens.quote(String.join(" ", words)));
        }
        double[] ends = {NumberScanner.parse(words.get(0)), NumberScanner.parse(words.get(1))};
        for (int end = 0; end < 2; end++) {
            if (!Double.isFinite(ends[end])) {
                throw input.fault(prefix + Tokens.quote(words.get(end)) + " " + Tokens.whyNotANumber(words.get(end)));
            }
        }
        if (ends[0] > ends[1]) {
            throw input.fault(
                    prefix + "the limits " + Tokens.quote(String.join(" ", words)) + " are the wrong way round");
        }
        return ends;
    }

    private static void writeInterval(TextOutput output, double from, double to) throws IOException {
        output.number(from).symbol(' ').number(to).symbol('\n');
    }
}
