package org.hingesvm.internal.io.table;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hingesvm.FormatException;
import org.hingesvm.internal.data.Encoding.Kind;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.io.text.NumberScanner;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.io.text.Tokens;

/** Reads Weka's ARFF, whose rows may be dense or sparse and may end with a weight. */
public final class ArffReader {
    private static final int LONGEST_PREAMBLE_BYTES = 1 << 20;

    private final TextInput input;
    private final List<ArffAttribute> attributes;
    private final TableBuilder table;
    private final int[] featureColumns;

    /** For each column its feature, or −1. */
    private final int[] featureOfColumn;

    /** The columns whose cells are read: the features, the label and those to keep. */
    private final BitSet needed = new BitSet();

    /** The features that a sparse row gives a value other than the number 0 by leaving them out. */
    private final int[] impliedFeatures;

    private final DoubleArrayList weights = new DoubleArrayList();

    private ArffReader(TextInput input, List<ArffAttribute> attributes, TableHints given) throws FormatException {
        this.input = input;
        this.attributes = attributes;
        TableHints hints = (given.label() == null && !given.hasModelColumns()
                        ? given.withLabel(ColumnChoice.of(attributes.size()))
                        : given)
                .withHeader(true);
        Cells header = new Cells(
                input.line(), attributes.stream().map(ArffAttribute::name).toList());
        ColumnPlan plan = new ColumnPlan(new TableStart(List.of(header), hints, input.name()), hints, input.name());
        table = new TableBuilder(
                plan, new Declarations(attributes, plan.label()), new CellNumbers('.', ','), hints, input.name());
        featureColumns = plan.features();
        featureOfColumn = new int[attributes.size()];
        Arrays.fill(featureOfColumn, -1);
        for (int feature = 0; feature < featureColumns.length; feature++) {
            featureOfColumn[featureColumns[feature]] = feature;
            needed.set(featureColumns[feature]);
        }
        IntStream.concat(IntStream.of(plan.kept()), IntStream.of(plan.label()))
                .filter(column -> column >= 0)
                .forEach(needed::set);
        impliedFeatures = IntStream.range(0, featureColumns.length)
                .filter(feature -> table.kind(feature) != Kind.NUMBER
                        || !attributes.get(featureColumns[feature]).zero().equals("0"))
                .toArray();
    }

    private record Declarations(List<ArffAttribute> attributes, int label) implements TableBuilder.Schema {
        @Override
        public Kind kind(int column) {
            return column != label && attributes.get(column).isZeroOrOne()
                    ? Kind.NUMBER
                    : attributes.get(column).kind();
        }

        /** A string may be a category, an id or free text. */
        @Override
        public boolean isDeclared(int column) {
            return !attributes.get(column).isString();
        }
    }

    /** Whether the first line that is not a comment declares a relation or an attribute. */
    public static boolean startsHere(TextInput input) throws IOException {
        input.lookAhead(LONGEST_PREAMBLE_BYTES);
        String first = input.preview(LONGEST_PREAMBLE_BYTES)
                .lines()
                .map(Tokens::trim)
                .filter(line -> !line.isEmpty() && !line.startsWith("%") && !line.startsWith("#"))
                .findFirst()
                .orElse("");
        List<String> words = Tokens.split(first.toLowerCase(Locale.ROOT));
        return !words.isEmpty()
                && (words.get(0).equals("@relation") || words.get(0).equals("@attribute"));
    }

    public static Examples read(TextInput input, TableHints hints) throws IOException {
        return new ArffReader(input, readAttributes(input), hints).readRows();
    }

    private static List<ArffAttribute> readAttributes(TextInput input) throws IOException {
        List<ArffAttribute> attributes = new ArrayList<>();
        for (ArffLine line = ArffLine.next(input); line != null; line = ArffLine.next(input)) {
            String keyword = line.word();
            if (keyword.equalsIgnoreCase("@attribute")) {
                attributes.add(ArffAttribute.parse(line, input));
            } else if (keyword.equalsIgnoreCase("@data") && !attributes.isEmpty()) {
                line.requireEnd();
                return attributes;
            } else if (!keyword.equalsIgnoreCase("@relation") && !keyword.startsWith("#")) {
                throw input.fault(
                        "an ARFF file has @relation, its @attribute lines and then @data, but this line starts with "
                                + Tokens.quote(keyword));
            }
        }
        throw new FormatException(input.name(), 0, "this ARFF file is empty or cut short: it has no @data line");
    }

    private Examples readRows() throws IOException {
        for (ArffLine line = ArffLine.next(input); line != null; line = ArffLine.next(input)) {
            if (line.skip('{')) {
                addSparse(line);
            } else {
                addDense(line.values());
            }
            line.skip(',');
            weights.add(line.skip('{') ? weight(line) : 1);
            line.requireEnd();
        }
        return table.build(weights.doubleStream().allMatch(weight -> weight == 1) ? null : weights.toDoubleArray());
    }

    private void addDense(List<String> values) throws FormatException {
        if (values.size() != attributes.size()) {
            throw input.fault("the row has " + values.size() + " values instead of " + attributes.size()
                    + "; a value with a comma needs quotes, and a missing one is ?");
        }
        for (int column = 0; column < values.size(); column++) {
            values.set(column, cell(column, values.get(column)));
        }
        table.addRow(values::get, input.line());
    }

    private void addSparse(ArffLine line) throws FormatException {
        Map<Integer, String> cells = new HashMap<>();
        IntArrayList features = new IntArrayList();
        while (!line.isAt('}') && !line.isAtEnd()) {
            String index = line.word();
            int column = Tokens.count(index);
            if (column < 0 || column >= attributes.size()) {
                throw input.fault(
                        Tokens.quote(index) + " is not an attribute's index, from 0 to " + (attributes.size() - 1));
            }
            if (line.isAt(',') || line.isAt('}')) {
                throw input.fault("the index " + column + " has no value; a missing one is ?");
            }
            if (cells.put(column, cell(column, line.value())) != null) {
                throw input.fault("the index " + column + " is repeated");
            }
            if (featureOfColumn[column] >= 0) {
                features.add(featureOfColumn[column]);
            }
            line.skip(',');
        }
        line.require('}');
        IntStream.of(impliedFeatures)
                .filter(feature -> !cells.containsKey(featureColumns[feature]))
                .forEach(features::add);
        features.sort(null);
        IntFunction<String> cellOfColumn =
                column -> cells.getOrDefault(column, attributes.get(column).zero());
        for (int feature : features.toIntArray()) {
            table.addCell(feature, cellOfColumn.apply(featureColumns[feature]), input.line());
        }
        table.endRow(cellOfColumn, input.line());
    }

    private String cell(int column, String value) {
        ArffAttribute attribute = attributes.get(column);
        String cell = needed.get(column) ? attribute.toCell(value) : "";
        if (cell == null) {
            table.faults().add(column, input.line(), value, attribute::whyNot);
        }
        return cell == null ? "" : cell;
    }

    private double weight(ArffLine line) throws FormatException {
        String text = line.word();
        double weight = NumberScanner.parse(text);
        if (!Double.isFinite(weight) || weight < 0) {
            throw input.fault("the weight " + Tokens.quote(text) + " is not a finite number of 0 or more");
        }
        line.require('}');
        return weight;
    }
}
