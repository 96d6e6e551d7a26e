package org.hingesvm.internal.io.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Spellings;
import org.hingesvm.internal.io.text.Tokens;

/** The distinct cells of a categorical column, numbered from 0, which is a missing cell. */
final class Words {
    /** So many distinct numbers, or numbers with one unit, are measurements and not codes. */
    private static final int MANY_VALUES = 10;

    /** The form of a column's cells shows in its first distinct ones. */
    private static final int SAMPLE_WORDS = 1_000;

    private static final Pattern QUANTITY =
            Pattern.compile("(\\p{Sc}?) ?[-+]?(\\p{Sc}?)\\d[\\d.,' \u00a0]{0,30}(\\D{0,12}\\d?)");
    private static final Pattern WHOLE_WITH_POINT = Pattern.compile("-?\\d+[.,]0{1,2}");
    private static final Set<String> TOTALS = Set.of("total", "totals", "total:", "grand total", "sum");

    private final Map<String, Integer> codes = new HashMap<>();
    private final List<String> words = new ArrayList<>(List.of(Encoding.MISSING));
    private final IntArrayList counts = IntArrayList.of(0);
    private final IntArrayList firstLines = IntArrayList.of(0);
    private int filled;

    Words() {
        codes.put(Encoding.MISSING, 0);
    }

    /** Counts a cell, and returns its word's number. */
    int add(String cell, long line) {
        int code = codes.getOrDefault(cell, -1);
        if (code < 0) {
            String word = canonical(cell);
            code = codes.getOrDefault(word, -1);
            if (code < 0) {
                code = words.size();
                words.add(word);
                counts.add(0);
                firstLines.add((int) line);
                codes.put(word, code);
            }
            codes.put(cell, code);
        }
        counts.set(code, counts.getInt(code) + 1);
        filled += code == 0 ? 0 : 1;
        return code;
    }

    /** One spelling for what programs write in several: a missing cell, TRUE and True, and the code 3 as 3.0. */
    static String canonical(String cell) {
        if (Cells.isMissing(cell)) {
            return Encoding.MISSING;
        }
        if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
            return cell.toLowerCase(Locale.ROOT);
        }
        if (cell.endsWith("0") && WHOLE_WITH_POINT.matcher(cell).matches()) {
            return cell.substring(0, Math.max(cell.indexOf('.'), cell.indexOf(',')));
        }
        return Tokens.normalize(cell);
    }

    List<String> list() {
        return words;
    }

    int firstLine(int code) {
        return firstLines.getInt(code);
    }

    /** The first word that passes a test, or 0. */
    int first(Predicate<String> test) {
        return IntStream.range(1, words.size())
                .filter(code -> test.test(words.get(code)))
                .findFirst()
                .orElse(0);
    }

    boolean areNearlyAllDistinct() {
        return filled >= Ids.LEAST_ROWS && 3L * (words.size() - 1) > 2L * filled;
    }

    /** Whether half of the cells are numbers, or most of the distinct ones. */
    boolean areMostlyNumbers() {
        int cells = 0;
        int distinct = 0;
        for (int code = 1; code < words.size(); code++) {
            if (CellNumbers.looksNumeric(words.get(code))) {
                cells += counts.getInt(code);
                distinct++;
            }
        }
        return 2L * cells >= filled || (distinct > MANY_VALUES && 2 * distinct >= words.size());
    }

    boolean areMostlyDates() {
        return 2 * sample().stream().filter(Dates::looksLikeOne).count() > sample().size();
    }

    /** The first of many distinct words that are a number with the same unit, such as $12 or 34.1 mm, or 0. */
    int firstQuantity() {
        Map<String, Integer> units = new HashMap<>();
        for (String word : sample()) {
            String unit = unit(word);
            int count = unit.isEmpty() ? 0 : units.merge(unit, 1, Integer::sum);
            if (count > MANY_VALUES && 2 * count > sample().size()) {
                return first(other -> unit(other).equals(unit));
            }
        }
        return 0;
    }

    private static String unit(String word) {
        Matcher quantity = QUANTITY.matcher(word);
        return quantity.matches() ? quantity.group(1) + quantity.group(2) + quantity.group(3) : "";
    }

    /** The word that makes the last row a sum of the others, or 0. */
    int total(long lastLine) {
        int last = words.size() - 1;
        return firstLine(last) == lastLine && namesTotal(words.get(last)) ? last : 0;
    }

    static boolean namesTotal(String cell) {
        return TOTALS.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Two words that differ only in spelling, such as in case, quoted, or nothing. */
    String otherSpellings() {
        Map<String, String> spellings = new HashMap<>();
        for (String word : sample()) {
            String other = spellings.put(Spellings.simplified(word), word);
            if (other != null && word.length() > 1) {
                return Tokens.quote(other) + " and " + Tokens.quote(word);
            }
        }
        return "";
    }

    private List<String> sample() {
        return words.subList(1, Math.min(words.size(), SAMPLE_WORDS));
    }
}
