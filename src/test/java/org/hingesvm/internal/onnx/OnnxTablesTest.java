package org.hingesvm.internal.onnx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.ReadOptions;
import org.hingesvm.Row;
import org.hingesvm.Svm;
import org.junit.jupiter.api.Test;

/** The export of a model from a table takes its raw columns. */
class OnnxTablesTest {
    private static final Svm SVM = Svm.classifier().scale(true);
    private static final ReadOptions LABEL_FIRST = ReadOptions.defaults().labelColumn(1);

    @Test
    void aRawTableWithWordsAndBlanksAgrees() throws Exception {
        Path file = Path.of("datasets/penguins.csv");
        Dataset data = Dataset.read(file, LABEL_FIRST);
        List<String[]> lines = Files.readAllLines(file).stream()
                .map(line -> line.split(",", -1))
                .toList();
        Map<String, Object> inputs = new HashMap<>();
        for (int column = 1; column < lines.get(0).length; column++) {
            int at = column;
            String name = lines.get(0)[column];
            String[] cells = lines.stream().skip(1).map(line -> line[at]).toArray(String[]::new);
            inputs.put(name, name.equals("island") || name.equals("sex") ? cells : numbers(cells));
        }

        try (Exported exported =
                new Exported(SVM.probabilities(true).train(data).model())) {
            assertThat(exported.inputNames()).containsExactly(Arrays.copyOfRange(lines.get(0), 1, 7));
            exported.assertAgrees(
                    inputs, IntStream.range(0, data.size()).mapToObj(data::row).toList());
            assertThat((String[]) exported.run(inputs).get("classes")).containsExactly("Adelie", "Chinstrap", "Gentoo");
        }
    }

    @Test
    void datesCodesRareWordsAndOtherSpellingsAreEncodedAsInHinge() throws Exception {
        String[] towns = {"Oslo", "Z\u00fcrich", "", "new york", "New York"};
        Model model = train(
                "y,town,size,paid,day,code,note",
                row -> String.join(
                        ",",
                        row % 3 == 0 ? "a" : "b",
                        row % 2 == 0 ? towns[row % 5] : "town " + row / 4,
                        row % 7 == 0 ? "" : String.valueOf(row % 11),
                        row % 3 == 1 ? "TRUE" : "FALSE",
                        LocalDate.of(2024, 1, 1).plusDays(row % 50).toString(),
                        "0" + row % 4,
                        "ignored"),
                LABEL_FIRST.categorical("code").ignoreColumn("note"));
        String[] town = {"Oslo", "OSLO", " Oslo", "Zu\u0308rich", "nan", "", "New York", "NEW YORK", "town 99", "Rome"};
        String[] size = {"1", "", "3", "40", "", "0", "-2", "7", "8", "9"};
        String[] paid = {"True", "true", "FALSE", "False", "", "maybe", "TRUE", "false", "NA", "true"};
        String[] code = {"01", "1", "2", "03", "00", "0", "9", "", "02", "3"};
        double[] day = new double[town.length];
        List<Row> rows = new ArrayList<>();
        for (int row = 0; row < town.length; row++) {
            LocalDate date = LocalDate.of(2024, 1, 1 + 3 * row);
            day[row] = row == 4 ? Double.NaN : date.toEpochDay();
            rows.add(model.row(Map.of(
                    "town",
                    town[row],
                    "size",
                    size[row],
                    "paid",
                    paid[row],
                    "code",
                    code[row],
                    "day",
                    row == 4 ? "" : date)));
        }

        assertThat(model.columnNames()).contains("town (other)", "town (missing)", "size (missing)");
        try (Exported exported = new Exported(model)) {
            exported.assertAgrees(
                    Map.of("town", town, "size", numbers(size), "paid", paid, "code", code, "day", day), rows);
        }
    }

    @Test
    void aTableOfWordsWithoutAHeaderHasNumberedInputs() throws Exception {
        Model model = train(
                "no,1,red",
                row -> (row % 2 == 0 ? "no," : "yes,") + row % 3 + (row % 4 == 1 ? ",red" : ",blue"),
                LABEL_FIRST.header(false).categorical("2"));

        try (Exported exported = new Exported(model)) {
            exported.assertAgrees(
                    Map.of("column 2", new String[] {"1.0", "2"}, "column 3", new String[] {"red", "blue"}),
                    List.of(model.row(Map.of("2", 1, "3", "red")), model.row(Map.of("2", 2, "3", "blue"))));
        }
    }

    @Test
    void namesAndLabelsStayTextAndNeverMeetTheGraphsOwn() throws Exception {
        Model model = train(
                "y,prediction,input_prediction,hinge_0,hinge__1,gr\u00f6\u00dfe (m/s)",
                row -> (row % 2 == 0 ? "=1+1," : "\"\u732b, \"\"007\"\"\",") + row % 2 + "," + row % 3 + ",1," + row % 5
                        + ",2",
                LABEL_FIRST);

        try (Exported exported = new Exported(model)) {
            List<String> names = exported.inputNames();
            assertThat(names)
                    .containsExactly(
                            "input_input_prediction",
                            "input_prediction",
                            "hinge_0",
                            "hinge__1",
                            "gr\u00f6\u00dfe (m/s)");
            Map<String, Object> inputs = new HashMap<>();
            names.forEach(name -> inputs.put(name, new double[] {names.indexOf(name)}));
            exported.assertAgrees(inputs, List.of(Row.dense(0, 1, 2, 3, 4)));
            assertThat((String[]) exported.run(inputs).get("classes")).containsExactly("=1+1", "\u732b, \"007\"");

            // It was trained on complete numbers, so it has no median.
            inputs.put("hinge_0", new double[] {Double.NaN});
            assertThatThrownBy(() -> exported.run(inputs)).hasMessageContaining("missing or not finite");
        }
    }

    private static Model train(String firstLine, IntFunction<String> line, ReadOptions options) throws IOException {
        StringBuilder table = new StringBuilder(firstLine + "\n");
        IntStream.range(0, 420).forEach(row -> table.append(line.apply(row)).append('\n'));
        ByteArrayInputStream bytes = new ByteArrayInputStream(table.toString().getBytes(UTF_8));
        return SVM.train(Dataset.read(bytes, "table", options)).model();
    }

    private static double[] numbers(String[] cells) {
        return Arrays.stream(cells)
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }
}
