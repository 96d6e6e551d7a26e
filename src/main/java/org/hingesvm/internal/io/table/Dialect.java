package org.hingesvm.internal.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.hingesvm.internal.io.text.Tokens;
import org.jspecify.annotations.Nullable;

/** How a table's lines divide into cells. A space stands for any run of blanks. */
record Dialect(char delimiter) {
    /** A comma comes late, since it may be a decimal mark. */
    private static final List<Character> USUAL_DELIMITERS = List.of('\t', ';', '|', ',', ' ');

    private static final int ROWS_TO_COMPARE = 30;
    private static final int LINES_TO_SAMPLE = 2_000;
    private static final double MOSTLY_REGULAR = 0.9;

    /** How well a dialect divides the first lines. Its regularity is the fraction of rows with the usual number of cells. */
    private record Trial(Dialect dialect, boolean findsName, double regularity, long numbers) {}

    /**
     * The dialect that finds the most numbers in the first lines, among those that find a column that is known by name,
     * and that give no ragged rows where another gives even ones.
     */
    static Dialect detect(String firstLines, TableHints hints) throws IOException {
        String name = hints.labelName() != null
                ? hints.labelName()
                : hints.modelHeader().stream().findFirst().orElse(null);
        List<Trial> trials = new ArrayList<>();
        for (char delimiter : USUAL_DELIMITERS) {
            trials.add(new Dialect(delimiter).tryOn(firstLines, name));
        }
        if (trials.stream().anyMatch(Trial::findsName)) {
            trials.removeIf(trial -> !trial.findsName());
        }
        if (trials.stream().anyMatch(trial -> trial.regularity() == 1)) {
            trials.removeIf(trial -> trial.regularity() < MOSTLY_REGULAR);
        }
        Trial best = Collections.max(trials, Comparator.comparingLong(Trial::numbers));
        if (best.numbers() > 0) {
            return best.dialect();
        }
        // Words hold blanks, so those divide a table without numbers only if they do so in every row.
        trials.removeIf(
                trial -> trial.regularity() == 0 || (trial.dialect().delimiter == ' ' && trial.regularity() < 1));
        return trials.stream()
                .max(Comparator.comparingDouble(Trial::regularity))
                .map(Trial::dialect)
                .orElse(new Dialect(','));
    }

    private Trial tryOn(String firstLines, @Nullable String name) throws IOException {
        boolean findsName = false;
        long numbers = 0;
        int rows = 0;
        int usual = 0;
        // Empty cells at the end of a row may or may not be written, so rows agree in either count.
        Map<Integer, Integer> sizes = new HashMap<>();
        Map<Integer, Integer> widths = new HashMap<>();
        for (Cells row : sample(firstLines, 0, ROWS_TO_COMPARE)) {
            findsName = findsName || (name != null && new Header(row).has(name));
            rows += row.startsLikeComment() ? 0 : 1;
            if (row.texts().size() > 1 && !row.startsLikeComment()) {
                numbers += row.numberCount();
                usual = Math.max(usual, sizes.merge(row.texts().size(), 1, Integer::sum));
                usual = Math.max(usual, widths.merge(row.width(), 1, Integer::sum));
            }
        }
        return new Trial(this, findsName, (double) usual / Math.max(1, rows), numbers);
    }

    CSVFormat format() {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    String prepare(String line) {
        return delimiter == ' ' ? String.join(" ", Tokens.split(line)) : line;
    }

    /** The first rows that are not empty. Faults in quoting are left for the reading proper. */
    List<Cells> sample(String firstLines, long linesBefore, int most) throws IOException {
        String text =
                firstLines.lines().limit(LINES_TO_SAMPLE).map(this::prepare).collect(Collectors.joining("\n"));
        CSVFormat lenient =
                format().builder().setLenientEof(true).setTrailingData(true).get();
        List<Cells> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text + "\n", lenient)) {
            for (CSVRecord record : parser) {
                Cells row = Cells.of(record, linesBefore + parser.getCurrentLineNumber());
                if (row.width() > 0) {
                    rows.add(row);
                }
                if (rows.size() == most) {
                    break;
                }
            }
        }
        return rows;
    }
}
