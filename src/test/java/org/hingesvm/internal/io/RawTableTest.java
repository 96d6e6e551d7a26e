package org.hingesvm.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hingesvm.internal.io.Fixtures.DEFAULTS;
import static org.hingesvm.internal.io.Fixtures.assertRefused;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.ReadOptions;
import org.hingesvm.Svm;
import org.hingesvm.internal.data.Encoding;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.model.TrainedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is made of each kind of column. In these tables, a bar ends a line. */
class RawTableTest {
    private static final ReadOptions BY_NAME = DEFAULTS.labelColumn("y");
    private static final ReadOptions WITHOUT_IDS = ReadSettings.of(BY_NAME).leavingOutIds();

    private static Examples table(String text, ReadOptions options) throws IOException {
        return Fixtures.data(text.replace('|', '\n'), options);
    }

    /** A table with this column, a column of noise and labels. */
    private static String withColumn(String name, int rows, IntFunction<Object> cell) {
        return IntStream.range(0, rows)
                .mapToObj(row -> "\"" + cell.apply(row) + "\"," + row % 3 + ".5," + row % 2)
                .collect(Collectors.joining("|", name + ",x,y|", ""));
    }

    private static Model train(String text, ReadOptions options) throws IOException {
        Model trained = Svm.classifier().train(table(text, options)).model();
        return new TrainedModel(
                Fixtures.model(Fixtures.text(TrainedModel.of(trained).parts())));
    }

    @Test
    void wordsBecomeIndicatorsAndBlanksTheMedian() throws IOException {
        Examples data = table("c,n,ok,y|red,1,True,a|blue,,FALSE,b|,10,TRUE,a|red,4,false,b", BY_NAME);

        assertThat(data.columnNames())
                .containsExactly("c (missing)", "c=blue", "c=red", "n", "n (missing)", "ok=false", "ok=true");
        assertThat(Fixtures.rows(data))
                .containsExactly("a 3:1 4:1 7:1", "b 2:1 4:4 5:1 6:1", "a 1:1 4:10 7:1", "b 3:1 4:4 6:1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "?", "NA", "n/a", "NaN", "null", "NULL", "#N/A", "#DIV/0!", "#NAME?", "<NA>", "\\N"})
    void eachSpellingOfAMissingCell(String blank) throws IOException {
        String text = "n,c,y|" + blank + ",u,1|2,u,|4," + blank + ",2|0,u,1";
        assertThat(Fixtures.rows(table(text, BY_NAME)))
                .containsExactly("1 1:2 2:1 4:1", "- 1:2 4:1", "2 1:4 3:1", "1 4:1");
    }

    @Test
    void aRowThatStartsWithASpreadsheetErrorIsNoComment() throws IOException {
        assertThat(table("n,c,y|1,u,a|#N/A,v,|# note,,|3,u,b", BY_NAME).size()).isEqualTo(3);
    }

    @Test
    void aFewBlanksGetNoIndicatorAndAnEmptyColumnIsLeftOut() throws IOException {
        assertThat(table(withColumn("n", 40, row -> row == 7 ? "" : row % 5), BY_NAME)
                        .columnNames())
                .containsExactly("n", "x");
        assertThat(table(withColumn("n", 4, row -> "NA"), BY_NAME).columnNames())
                .containsExactly("x");
    }

    @Test
    void aColumnMayShowWhatItHoldsOnlyLate() throws IOException {
        assertThat(table(withColumn("n", 400, row -> row < 300 ? "" : "u"), BY_NAME)
                        .columnNames())
                .containsExactly("n (missing)", "n=u", "x");
        assertThat(table(withColumn("n", 400, row -> row < 300 ? "" : 7), BY_NAME)
                        .row(0))
                .hasToString("1:7 2:1 3:0.5");
        assertRefused(
                () -> table(withColumn("n", 900, row -> row < 300 ? "u" : row), BY_NAME),
                2,
                "as most of the column is");
    }

    @Test
    void rareWordsShareOneIndicator() throws IOException {
        Examples few = table(withColumn("c", 3000, row -> row < 5 ? "rare" + row : "w" + row % 2), BY_NAME);
        Examples many = table(withColumn("c", 3000, row -> "w" + row % 300), BY_NAME);

        assertThat(few.columnNames()).containsExactly("c=w0", "c=w1", "c (other)", "x");
        assertThat(few.row(3)).hasToString("3:1 4:0.5");
        assertThat(many.columnNames()).hasSize(Encoding.MOST_CATEGORIES + 2);
    }

    @Test
    void tooManyIndicatorsAreRefused() {
        int columns = Encoding.MOST_INDICATORS / 2 + 1;
        String header = IntStream.range(0, columns)
                .mapToObj(column -> "c" + column + ",")
                .collect(Collectors.joining());
        String text = header + "y|" + "u,".repeat(columns) + "1|" + "v,".repeat(columns) + "2";
        assertRefused(() -> table(text, BY_NAME.delimiter(',')), 0, "100002 indicators", "limit is 100000");
    }

    @Test
    void codesAreCategoriesOnRequest() throws IOException {
        String text = "zip,y|0150,a|2.0,b|2,b";
        assertThat(table(text, BY_NAME).columnNames()).containsExactly("zip");
        Model model = train(text, BY_NAME.categorical("zip"));

        assertThat(model.columnNames()).containsExactly("zip=0150", "zip=2");
        assertThat(Fixtures.rows(table("zip|150|2", ReadOptions.forModel(model))))
                .containsExactly("- 1:1", "- 2:1");
        assertThat(model.predict(table("zip,y|150,a|2,b", BY_NAME))).containsExactly(0, 1);
    }

    @Test
    void allTroublesomeColumnsAreNamedInOneRun() {
        String text =
                "a,b,when,fine,y|1,2,01/02/2024,u,1|about 34.1,3,02/02/2024,v,2|3,34.1 mm,03/02/2024,u,1|4,ca. 5,03/02/2024,u,2";
        assertRefused(
                () -> table(text, BY_NAME),
                2,
                "'01/02/2024' in column 3 ('when') looks like a date",
                "\nsample:3: 'about 34.1' in column 1 ('a') is not a number; correct it",
                "\nsample:4: '34.1 mm' in column 2 ('b')",
                "ReadOptions.categorical 'b' or ReadOptions.ignoreColumn 'b' (2 bad cells");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%d.5 mm", "$%d", "%d%%", "%d/01/2024", "%d Jan 2024", "Jan %d, 2024", "%d.1.24", "%d:30"})
    void measurementsAndDatesInOtherFormsAreNeverCategories(String form) throws IOException {
        String text = withColumn("c", 60, row -> form.formatted(1 + row % 20));
        assertRefused(() -> table(text, BY_NAME), 2, "column 1 ('c')", "ReadOptions.categorical 'c'");
        assertThat(table(text, BY_NAME.categorical("c")).columnNames()).hasSize(21);
    }

    @Test
    void aRowOfTotalsIsNamed() {
        assertRefused(
                () -> table("shop,n,y|u,1,2|v,2,3|u,1,1|Total,4,6", BY_NAME), 5, "'Total' in column 1", "remove it");
        assertRefused(() -> table("y,c,n|a,u,1|b,v,2|Total,,3", BY_NAME), 4, "'Total' in column 1", "remove it");
        assertThat(Warnings.of(() -> table("id,n,y|u,1,2|v,2,3|Sum,3,5", BY_NAME.ignoreColumn(1))))
                .contains("sample:4: the last row");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Old Town", "old town.", "old  town", "\uff4fld town"})
    void categoriesThatLookAlikeGetAWarning(String other) {
        assertThat(Warnings.of(() -> table("c,y|old town,1|" + other + ",2", BY_NAME)))
                .contains("look alike");
    }

    @Test
    void datesAreDaysSince1970() throws IOException {
        assertThat(Fixtures.rows(table("d,y|1970-01-03,1|1970/1/2 12:00,1|1970-01-02T08:00:00.0+02:00,2|,2", BY_NAME)))
                .containsExactly("1 1:2", "1 1:1.5", "2 1:1.25", "2 1:1.5 2:1");
        assertRefused(() -> table("d,y|2023-02-28,1|2023-02-29,2", BY_NAME), 3, "is not a date");
    }

    @Test
    void textIdsAreLeftOutAndNumericOnesOnRequest() throws IOException {
        for (String text : List.of(
                withColumn("n", 30, row -> "r" + row), withColumn("n", 60, row -> row % 4 == 3 ? "PC " + row : row))) {
            assertThat(Warnings.of(
                            () -> assertThat(table(text, BY_NAME).columnNames()).containsExactly("x")))
                    .contains("column 1 ('n') is left out");
        }
        for (String text :
                List.of(withColumn("n", 30, row -> row * 7 % 30), withColumn("userId", 30, row -> row * 7919 % 1000))) {
            assertThat(Warnings.of(() ->
                            assertThat(table(text, BY_NAME).names().encoding()).isNull()))
                    .contains("is a feature, but");
            assertThat(table(text, WITHOUT_IDS).columnNames()).containsExactly("x");
        }
        assertThat(table(withColumn("paid", 30, row -> row * 7919 % 1000), WITHOUT_IDS)
                        .columnNames())
                .containsExactly("paid", "x");
        assertThat(table(withColumn("d", 30, row -> "01/02/2024"), WITHOUT_IDS).columnNames())
                .containsExactly("x");
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";", "\t", " "})
    void aTableOfOnlyWordsShowsItsDelimiterAndHeader(String delimiter) throws IOException {
        String body = "sun,hot,no|rain,mild,yes|".repeat(3).replace(",", delimiter);

        assertThat(table(body, DEFAULTS.labelColumn(3)).size()).isEqualTo(6);
        assertThat(table("sky,air,play|".replace(",", delimiter) + body, DEFAULTS.labelColumn(3))
                        .columnNames())
                .containsExactly("sky=rain", "sky=sun", "air=hot", "air=mild");
        assertRefused(
                () -> table("sky,hot,play|".replace(",", delimiter) + body, DEFAULTS.labelColumn(3)),
                1,
                "ReadOptions.header");
    }

    @Test
    void numbersInsideWordsDoNotChooseTheDelimiterOrTheDecimalMark() throws IOException {
        assertThat(table("1 to 2 a day,u,a|3 to 9 a day or 5 more,v,b|never,u,a", DEFAULTS.labelColumn(3))
                        .size())
                .isEqualTo(3);
        assertThat(table("c,n,y|\"1,2\",0.5,a|all,1.5,b|none,2,b", BY_NAME).row(0))
                .hasToString("1:1 4:0.5");
    }

    @Test
    void aModelEncodesRowsAsInTraining() throws IOException {
        Model model = train("c,n,y|red,1,a|blue,5,b|red,2,a", BY_NAME);
        Examples fresh = table("note,N,c|u,,RED|v,7,green|w,0,", ReadOptions.forModel(model));

        assertThat(Fixtures.rows(fresh)).containsExactly("- 2:1 3:2", "- 3:7", "-");
        assertThat(Warnings.of(() -> model.predict(fresh))).contains("never saw", "c in 2 rows (such as 'green')");
        assertThat(Fixtures.rows(table("n,c,y|,blue,", ReadOptions.forModel(model))))
                .containsExactly("- 1:1 3:2");
        assertRefused(
                () -> table("n,c|tall,red", ReadOptions.forModel(model)),
                2,
                "'tall' in column 1 ('n') is not a number");
        assertRefused(() -> table("u,v,y|1,2,a", ReadOptions.forModel(model).labelColumn("y")), 1, "columns 'c', 'n'");
    }

    @Test
    void rowsThatWereReadOnTheirOwnAreEncodedAgain() throws IOException {
        Model model = train("c,n,y|red,1,a|blue,5,b|red,2,a", BY_NAME);
        String text = "n,c,y|,red,a|90,red,b|4,white,b";
        double[][] expected = model.decisionValues(table(text, ReadOptions.forModel(model)));
        Examples own = table(text, BY_NAME);

        assertThat(model.decisionValues(own)).isDeepEqualTo(expected);
        assertThat(model.decisionValues(own.row(0))).isEqualTo(expected[0]);
        assertThat(model.decisionValues(Dataset.builder(model).add(own.row(0)).build())[0])
                .isEqualTo(expected[0]);
        assertThat(model.decisionValues(model.row(Map.of("c", "red", "n", "")))).isEqualTo(expected[0]);
        assertThat(model.decisionValues(model.row(Map.of("c", "white", "n", 4.0))))
                .isEqualTo(expected[2]);
        assertThatThrownBy(() -> model.row(Map.of("c", "red"))).hasMessageContaining("no cell 'n'");
        assertThatThrownBy(() -> model.row(Map.of("c", "red", "n", "tall")))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aModelOfCompleteNumbersIsWrittenAsBeforeAndFillsNoBlanks() throws IOException {
        Model model = train("m,n,y|1,1,a|2,5,b", BY_NAME);

        assertThat(Fixtures.text(TrainedModel.of(model).parts())).startsWith("hinge_model 1\n");
        assertRefused(
                () -> table("m,n|1,", ReadOptions.forModel(model)), 2, "column 2 ('n') is missing", "fill the cell");
        assertThatThrownBy(() -> model.predict(table("m,n,y|1,,a|1,2,a", BY_NAME)))
                .hasMessageContaining("no median");
    }

    @Test
    void withoutAHeaderTheModelKnowsWhereItsColumnsWere() throws IOException {
        Model model =
                train("7,a,red,1|8,b,blue,5|9,a,red,2", DEFAULTS.labelColumn(2).ignoreColumn(1));
        ReadOptions options = ReadOptions.forModel(model);

        assertThat(Fixtures.rows(table("3,b,red,4", options))).containsExactly("b 2:1 3:4");
        assertThat(Fixtures.rows(table("3,b,red,", options))).containsExactly("b 2:1 3:2");
        assertThat(Fixtures.rows(table("red,4", options))).containsExactly("- 2:1 3:4");
        assertThat(Fixtures.rows(table("3,red,4", options.labelColumn(0)))).containsExactly("- 2:1 3:4");
        assertThat(Fixtures.rows(table("b,red,4", options.labelColumn(1)))).containsExactly("b 2:1 3:4");
        assertThat(model.row(Map.of("3", "red", "4", 4))).hasToString("2:1 3:4");
        assertRefused(() -> table("3,red,4", options), 1, "has 3 columns, but the model's had 4");
    }

    @Test
    void labelsInAnotherSpellingAreMatchedAndReported() throws IOException {
        Model model = train("c,y|u,<=50K|v,>50K", BY_NAME);

        assertThat(Warnings.of(() -> assertThat(table("c,y|u,>50K.|u,<=50k|u,rich", ReadOptions.forModel(model))
                                .labels())
                        .containsExactly(1, 0, 2)))
                .contains("'>50K.' for '>50K'");
    }

    @Test
    void aFirstRowWithACategoryOfTheModelIsNoHeader() throws IOException {
        String text = "5more,high,yes|2,low,no|3,low,no|2,high,yes";
        ReadOptions options = ReadOptions.forModel(
                train(text, DEFAULTS.labelColumn(3).header(false).categorical("1")));

        assertThat(table(text, options).size()).isEqualTo(4);
        assertThat(table(text.replace("5more", "5MORE"), options).size()).isEqualTo(4);
        assertThat(table("doors,safety,ok|" + text, options).size()).isEqualTo(4);
        assertRefused(() -> table("6more,high,|2,low,|3,low,", options), 1, "ReadOptions.header");
        assertRefused(() -> table("6more,top,yes|2,low,no", options), 1, "ReadOptions.header");
    }

    @Test
    void aFirstRowWithACategoryOfTheModelIsNoTitle() throws IOException {
        ReadOptions options = ReadOptions.forModel(train("red,1,2,3|blue,4,5,6|true,,1,3", DEFAULTS.labelColumn(4)));

        for (String first : List.of("red", "Red", "TRUE")) {
            assertThat(table(first + ",,,|blue,1,2,3", options).size()).isEqualTo(2);
        }
        assertThat(Warnings.of(() ->
                        assertThat(table("green,,,|blue,1,2,3", options).size()).isOne()))
                .contains("sample:1: the row 'green, , , ' is skipped as a title");
        assertThat(Warnings.of(() -> table("Paints|blue,1,2,3", options))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "len,links,spam,note|120,3,spam,|80,0,ham,",
                "len,links,spam,note|120,3,spam,long|80,0,ham,|70,0,ham,",
                "len,links,spam,note|long,few,spam,|short,few,ham,",
                "len,links,spam,note|long,few,spam,odd|short,few,ham,|long,few,ham,",
                "1,2,spam,note|120,3,spam,|80,0,ham,",
                "# len,links,spam|120,3,spam|80,0,ham"
            })
    void aClassThatIsNamedLikeItsColumnMakesNoHeader(String text) throws IOException {
        for (String title : List.of("", "spam|", "Mail,spam,of,May,in,Rome|")) {
            Examples data = table(title + text, DEFAULTS.labelColumn("spam"));
            assertThat(data.size()).isEqualTo(text.split("\\|").length - 1);
            assertThat(data.labelNames()).containsExactly("spam", "ham");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"2024-01-01 12:30,5,yes", "2024-01-01 12:30\t5\tyes", "2024-01-01 12:30;5;yes"})
    void aTimeOfDayIsNoIndexAndValue(String row) throws IOException {
        String text = row + "|" + row.replace("yes", "no");

        assertThat(table(text, DEFAULTS.labelColumn(3)).labelNames()).containsExactly("yes", "no");
        assertThat(table(text, ReadOptions.forModel(train(text, DEFAULTS.labelColumn(3))))
                        .size())
                .isEqualTo(2);
    }

    @Test
    void aTimeOfDayMayStandInAnyColumn() throws IOException {
        assertThat(table(
                                "a,2024-01-01 12:30|b,2024-01-02 12:30",
                                DEFAULTS.labelColumn(1).header(false))
                        .size())
                .isEqualTo(2);
        assertThat(table("12:30,5,a|13:30,6,b", DEFAULTS.labelColumn(3).ignoreColumn(1))
                        .size())
                .isEqualTo(2);
    }

    @Test
    void libsvmTextForATablesModelIsStillKnown() throws IOException {
        ReadOptions options = ReadOptions.forModel(train("m,n,y|1,1,a|2,5,b", BY_NAME));

        for (int blanks = 185; blanks < 200; blanks++) {
            assertThat(Fixtures.rows(table("a 1:3" + " ".repeat(blanks) + "2:-1e-2", options)))
                    .containsExactly("a 1:3 2:-0.01");
        }
        assertThat(Fixtures.rows(table("a qid:x 1:3#a note", options))).containsExactly("a 1:3");
        assertRefused(() -> table("a 1:0,5 2:1,5", options), 1, "decimal comma");
        assertRefused(() -> table("a 1:nan", options), 1, "missing or not finite");
    }

    @Test
    void aFeatureIsNotTakenForAnAbsentLabelInAnotherCase() throws IOException {
        ReadOptions options = ReadOptions.forModel(train("x,y,Y|1,2,a|3,4,b", DEFAULTS.labelColumn("Y")));

        assertThat(Fixtures.rows(table("x,y|1,2", options))).containsExactly("- 1:1 2:2");
        assertThat(Fixtures.rows(table("Y,x,y|b,1,2", options))).containsExactly("b 1:1 2:2");
        assertRefused(() -> table("x,Y|1,2", options), 1, "needed twice");
    }

    @Test
    void aDecimalPointThatNoNumberShowsGetsAWarning() throws IOException {
        ReadOptions options = ReadOptions.forModel(train("n\ty|1.234\ta|0,5\tb", BY_NAME));

        assertThat(Warnings.of(() -> table("n\ty|1.234\ta|7\tb", options)))
                .contains("'1.234'", "ReadOptions.decimalMark");
        assertThat(Warnings.of(() -> table("n,y|1.234,a|7,b", BY_NAME))).contains("'1.234'");
        assertThat(Warnings.of(() -> {
                    table("n\ty|1.234\ta", options.decimalMark(','));
                    table("n\ty|1.234\ta", options.decimalMark('.'));
                    table("n\ty|7\ta", options);
                    table("n\ty|" + "1.234\ta|".repeat(300) + "0.5\tb", options);
                }))
                .isEmpty();
    }
}
