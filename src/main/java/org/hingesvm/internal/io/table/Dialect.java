package org.hingesvm.internal.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.hingesvm.internal.io.text.Tokens;

/** How a table's lines divide into cells. A space stands for any run of blanks. */
record Dialect(char delimiter) {
    /** A comma comes late, since it may be a decimal mark. */
    private static final List<Character> USUAL_DELIMITERS = List.of('\t', ';', '|', ',', ' ');

    private static final int ROWS_TO_COMPARE = 30;
    private static final int LINES_TO_SAMPLE = 2_000;

    /** The dialect that finds the most numbers in the first lines. */
    static Dialect detect(String firstLines) throws IOException {
        Dialect best = new Dialect(',');
        long bestScore = -1;
        for (char delimiter : USUAL_DELIMITERS) {
            long score = 0;
            for (Cells row : new Dialect(delimiter).sample(firstLines, 0, ROWS_TO_COMPARE)) {
                score += row.texts().size() > 1 && !row.startsLikeComment() ? row.numberCount() : 0;
            }
            if (score > bestScore) {
                best = new Dialect(delimiter);
                bestScore = score;
            }
        }
        return bestScore > 0 ? best : new Dialect(',');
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
