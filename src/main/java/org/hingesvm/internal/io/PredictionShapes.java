package org.hingesvm.internal.io;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hingesvm.internal.io.table.TableReader;
import org.hingesvm.internal.io.text.NumberScanner;
import org.hingesvm.internal.io.text.Tokens;
import org.hingesvm.internal.model.OneVsOne;

/**
 * Tells the files that {@code predict} writes from tables, which they resemble. LIBSVM's form has no mark of its own.
 *
 * @param classes the text classes of the model at hand, which may hold blanks and delimiters
 * @param keptColumns the columns that this run copies to its CSV
 * @param features the names of the model's features
 */
public record PredictionShapes(Set<String> classes, List<String> keptColumns, List<String> features) {
    public static final PredictionShapes ANY_MODEL = new PredictionShapes(Set.of(), List.of(), List.of());

    // The CSV's own columns: one name, and the starts of the others.
    public static final String PREDICTION = "prediction";
    public static final String PROBABILITY = "probability_";
    public static final String DECISION = "decision_";

    /** LIBSVM writes a probability with six digits. */
    private static final double SUM_TOLERANCE = 1e-3;

    /** A phrase passes for another model's class if it fills this many lines on average. */
    private static final int REPEATS = 4;

    /** Whether a line is a class of the model, alone or before numbers, or the list of them above probabilities. */
    boolean startsWithClass(String line) {
        if (line.startsWith("labels ") && classes.containsAll(Tokens.split(line.substring("labels ".length())))) {
            return true;
        }
        int end = endOfLabel(line);
        return classes.contains(line)
                || (end > 0 && classes.contains(line.substring(0, end)) && numbers(line).length > 0);
    }

    /** Whether each line is one label. */
    boolean areLabels(List<String> lines) {
        Set<String> phrases = new HashSet<>();
        int fewestWords = Integer.MAX_VALUE;
        for (String line : new HashSet<>(lines)) {
            List<String> words = Tokens.split(line);
            fewestWords = Math.min(fewestWords, words.size());
            if (!classes.contains(line)) {
                if (FormatGuess.hasDelimiter(line.strip()) || (words.size() > 1 && areNumbers(words))) {
                    return false;
                }
                if (words.size() > 1) {
                    phrases.add(line);
                }
            }
        }
        if (phrases.isEmpty()) {
            return !isNamedColumn(lines);
        }
        return fewestWords <= 2 && REPEATS * phrases.size() <= lines.size();
    }

    private boolean isNamedColumn(List<String> lines) {
        return lines.size() > 1
                && !classes.contains(lines.get(0))
                && !areNumbers(lines.subList(0, 1))
                && areNumbers(lines.subList(1, lines.size()));
    }

    public static boolean isOwnColumn(String name) {
        return name.equals(PREDICTION) || name.startsWith(PROBABILITY) || name.startsWith(DECISION);
    }

    /**
     * A user's table may have a column named prediction too, so all before it must be kept by this run, except for one
     * that is no feature, such as an id that an earlier run kept.
     */
    private boolean isCsv(List<String> lines) throws IOException {
        List<String> header = (lines.get(0).contains(PREDICTION) || !keptColumns.isEmpty())
                ? TableReader.firstCsvRow(String.join("\n", lines))
                : List.of();
        int own = header.indexOf(PREDICTION);
        if (own < 0 || !header.stream().skip(own).allMatch(PredictionShapes::isOwnColumn)) {
            return false;
        }
        List<String> others = header.stream()
                .limit(own)
                .filter(name -> !keptColumns.contains(name))
                .toList();
        return others.isEmpty() || (others.size() == 1 && !features.contains(others.get(0)));
    }

    /** Whether the lines are predictions with a header, probabilities or decision values. */
    boolean haveColumns(List<String> lines) throws IOException {
        if (isCsv(lines)) {
            return true;
        }
        String first = lines.get(0);
        return (first.startsWith("labels ") || first.equals("label normal outlier"))
                ? areProbabilities(lines.subList(1, lines.size()))
                : areDecisionValues(lines);
    }

    /** Decision values may follow the probabilities, so some first numbers of each line must add up to 1. */
    private static boolean areProbabilities(List<String> lines) {
        for (String line : lines) {
            double sum = 0;
            for (double value : numbers(line)) {
                if (value < 0 || sum > 1 - SUM_TOLERANCE) {
                    break;
                }
                sum += value;
            }
            if (Math.abs(sum - 1) > SUM_TOLERANCE) {
                return false;
            }
        }
        return true;
    }

    /** In a table of a label and numbers, the label does not follow from the numbers' one-vs-one vote. */
    private static boolean areDecisionValues(List<String> lines) {
        int functions = numbers(lines.get(0)).length;
        int classCount = (int) Math.ceil(Math.sqrt(2.0 * functions));
        if (functions == 0 || OneVsOne.count(classCount) != functions) {
            return false;
        }
        Map<Integer, String> labels = new HashMap<>();
        for (String line : lines) {
            double[] decisions = numbers(line);
            if (decisions.length != functions) {
                return false;
            }
            String label = line.substring(0, endOfLabel(line));
            String earlier = labels.put(OneVsOne.winner(decisions, classCount), label);
            if (earlier != null && !earlier.equals(label)) {
                return false;
            }
        }
        return new HashSet<>(labels.values()).size() == labels.size();
    }

    /** Among other columns, a label with blanks is in quotes. */
    private static int endOfLabel(String line) {
        return line.indexOf(' ', line.startsWith("\"") ? line.lastIndexOf('"') : 0);
    }

    /** The numbers after a line's label, or none if anything else follows it. */
    private static double[] numbers(String line) {
        int end = endOfLabel(line);
        String[] words = end <= 0 ? new String[0] : line.substring(end + 1).split(" ", -1);
        double[] numbers = new double[words.length];
        for (int index = 0; index < words.length; index++) {
            numbers[index] = NumberScanner.parse(words[index]);
            if (Double.isNaN(numbers[index])) {
                return new double[0];
            }
        }
        return numbers;
    }

    static boolean areNumbers(List<String> words) {
        for (String word : words) {
            if (Double.isNaN(NumberScanner.parse(word.strip()))) {
                return false;
            }
        }
        return true;
    }
}
