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

    /**
     * How well a dialect divides the first lines.
     *
     * @param regularity the fraction of rows that have the usual number of cells, which is 2 or more
     * @param endsRagged whether the later rows, which are no titles, fit no one number of columns
     */
    private record Trial(Dialect dialect, boolean findsName, long numbers, double regularity, boolean endsRagged) {}

    /**
     * The dialect that finds the most numbers in the first lines, among those that find a column that is known by name.
     * Words can hold numbers too, so a dialect that gives ragged rows yields to an earlier one that gives even rows.
     */
    static Dialect detect(String firstLines, TableHints hints) throws IOException {
        List<Trial> trials = new ArrayList<>();
        for (char delimiter : USUAL_DELIMITERS) {
            trials.add(new Dialect(delimiter).tryOn(firstLines, hints.certainName()));
        }
        if (trials.stream().anyMatch(Trial::findsName)) {
            trials.removeIf(trial -> !trial.findsName());
        }
        int firstEven = trials.stream().map(Trial::regularity).toList().indexOf(1.0);
        if (firstEven >= 0) {
            trials.subList(firstEven + 1, trials.size()).removeIf(Trial::endsRagged);
        }
        Trial best = Collections.max(trials, Comparator.comparingLong(Trial::numbers));
        if (best.numbers() > 0) {
            return best.dialect();
        }
        // Words hold blanks, so those divide a table without numbers only if they do so in every row.
        trials.removeIf(
                trial -> trial.regularity() <= 0.5 || (trial.dialect().delimiter == ' ' && trial.regularity() < 1));
        return trials.stream()
                .max(Comparator.comparingDouble(Trial::regularity))
                .map(Trial::dialect)
                .orElse(new Dialect(','));
    }

    private Trial tryOn(String firstLines, @Nullable String name) throws IOException {
        List<Cells> all = sample(firstLines, 0, ROWS_TO_COMPARE);
        List<Cells> rows = all.stream().filter(row -> !row.startsLikeComment()).toList();
        long numbers = 0;
        int usual = 0;
        Map<Integer, Integer> sizes = new HashMap<>();
        for (Cells row : rows) {
            if (row.texts().size() > 1) {
                numbers += row.numberCount();
                usual = Math.max(usual, sizes.merge(row.texts().size(), 1, Integer::sum));
            }
        }
        // Empty cells at the end of a row may or may not be written.
        int leastColumns = 2;
        int mostColumns = Integer.MAX_VALUE;
        for (Cells row : rows.subList(rows.size() / 2, rows.size())) {
            leastColumns = Math.max(leastColumns, row.width());
            mostColumns = Math.min(mostColumns, row.texts().size());
        }
        boolean findsName = name != null && all.stream().anyMatch(row -> new Header(row).has(name));
        return new Trial(
                this, findsName, numbers, (double) usual / Math.max(1, rows.size()), leastColumns > mostColumns);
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
