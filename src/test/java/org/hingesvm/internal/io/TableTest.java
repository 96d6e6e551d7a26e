package org.hingesvm.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hingesvm.internal.io.Fixtures.DEFAULTS;
import static org.hingesvm.internal.io.Fixtures.assertRefused;
import static org.hingesvm.internal.io.Fixtures.data;
import static org.hingesvm.internal.io.Fixtures.rows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.ReadOptions;
import org.hingesvm.Svm;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.model.TrainedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables of the annotations, a slash ends a line. */
class TableTest {
    private static final ReadOptions BY_NAME = DEFAULTS.labelColumn("kind");
    private static final ReadOptions BY_NUMBER = DEFAULTS.labelColumn(3);
    private static final Names NAMES = new Names(List.of("a", "b"), List.of("x", "y"), "kind");
    private static final ReadOptions FOR_MODEL = ReadSettings.DEFAULTS.forNames(NAMES);
    private static final List<String> ROWS = List.of("a 1:1.5 2:2000", "b 2:-4");

    private static Examples table(String text, ReadOptions options) throws IOException {
        return data(text.replace('/', '\n'), options);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,kind/1.5,2000,a/0,-4,b/",
                "x\ty\tkind/1.5\t2000\ta/0\t-4\tb",
                "x|y|kind/1.5|2000|a/0|-4|b",
                "  x   y kind/1.5  2000 a/  0 -4 b",
                "x;y;kind/1,5;2000;a/0;-4;b",
                "x;y;kind/1,5;2.000;a/0;-4;b",
                "x;y;kind/1,5;2\u202f000,0;a/0;-4;b",
                "x;y;kind/1.5;2'000;a/0;-4;b",
                "x,y,kind/1.5,\"2,000\",a/0,-4,b",
                "x,y,kind/\"1,5\",2000,a/0,-4,b",
                "\"x\",\"y\",\"kind\"/\"1.5\",\"2E+03\",\"a\"/\"0\",\"-4\",\"b\"",
                "x, y, kind/1.5, 2000, \"a\"/0 , -4 , b ",
                "sep=;/x;y;kind/1,5;2000;a/0;-4;b",
                "Flowers/x,y,kind/1.5,2000,a/0,-4,b",
                "Flowers,,/Year,2024,/,,/x,y,kind/1.5,2000,a/0,-4,b",
                "One, two, three, four/x,y,kind/1.5,2000,a/0,-4,b",
                "# made by a, b, c/x,y,kind/1.5,2000,a/# later/0,-4,b",
                "# x,y,kind/1.5,2000,a/0,-4,b",
                "x,y,kind//1.5,2000,a/,,/0,-4,b/,,/",
                "x,y,kind,/1.5,2000,a,/0,-4,b,"
            })
    void everyLayoutGivesTheSameData(String text) throws IOException {
        for (ReadOptions options :
                List.of(BY_NAME, BY_NUMBER, DEFAULTS.labelColumn("3"), DEFAULTS.labelColumn("Kind"), FOR_MODEL)) {
            Examples data = table(text, options);
            assertThat(rows(data)).isEqualTo(ROWS);
            assertThat(data.names()).isEqualTo(NAMES);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,2000,a/0,-4,b",
                "1,5;2000;a/0;-4;b",
                "Flowers/1.5,2000,a/0,-4,b",
                "Flowers,,/1.5,2000,a,/0,-4,b,",
                "1.5 2000 a/0 -4 b"
            })
    void aHeaderIsOptional(String text) throws IOException {
        Examples data = table(text, BY_NUMBER);
        assertThat(rows(data)).isEqualTo(ROWS);
        assertThat(data.columnNames()).isEmpty();
        assertThat(rows(table(text, FOR_MODEL.labelColumn(3)))).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {",x,y,kind/7,1.5,2000,a/8,0,-4,b", "kind,x,y/a,1.5,2000/b,0,-4", "x,,y,kind/1.5,,2000,a/0,,-4,b"
            })
    void featuresAreTheOtherNamedColumnsInOrder(String text) throws IOException {
        assertThat(rows(table(text, BY_NAME))).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"id,x,y,kind,note/r1,1.5,2000,a,\"so, so\"/#2,0,-4,b,", "r1;1,5;2000;a;so so/r2;0;-4;b;NA"})
    void columnsOfIdsAndNotesCanBeIgnored(String text) throws IOException {
        ReadOptions all = DEFAULTS.labelColumn(4);
        assertThat(rows(table(text, all.ignoreColumn(1).ignoreColumn("5")))).isEqualTo(ROWS);
    }

    @Test
    void aColumnToIgnoreMustBeAFeature() throws IOException {
        String text = "id,x,y,kind/r1,1.5,2000,a/r2,0,-4,b";
        assertThat(table(text, BY_NAME.ignoreColumn("ID")).names()).isEqualTo(NAMES);
        assertRefused(
                () -> table(text, BY_NAME.ignoreColumn("di")), 1, "ReadOptions.ignoreColumn needs the column 'di'");
        assertRefused(() -> table(text, BY_NAME.ignoreColumn(5)), 1, "the table has 4 columns");
        assertRefused(() -> table(text, BY_NAME.ignoreColumn("0")), 1, "counted from 1");
        assertRefused(() -> table(text, BY_NAME.ignoreColumn(4)), 1, "holds the labels");
        assertRefused(() -> table(text, FOR_MODEL.ignoreColumn("x")), 1, "is a feature of the model");
        assertRefused(() -> table("x,kind/1,a", BY_NAME.ignoreColumn("x")), 1, "that is not ignored");
    }

    @Test
    void aRowThatStartsWithAHashAndEndsEmptyIsNoComment() throws IOException {
        assertThat(rows(table("id,x,y,kind/#1,1,2,a/# later,,,/#2,3,4,", FOR_MODEL)))
                .containsExactly("a 1:1 2:2", "- 1:3 2:4");
    }

    @Test
    void labelsMayBeNumbersTextOrAbsent() throws IOException {
        assertThat(rows(table("x;kind/1;2,5/2;", BY_NAME))).containsExactly("2.5 1:1", "- 1:2");
        assertThat(rows(table("kind,x/#1,1/\"a,/b\",2", BY_NAME))).containsExactly("#1 1:1", "a,\nb 1:2");
        assertThat(rows(table("5,6/7,8", DEFAULTS.labelColumn(0)))).containsExactly("- 1:5 2:6", "- 1:7 2:8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        x,y,kind/1,2,a//3,-inf,b      | 4 | '-inf' in column 2 ('y') is not finite
        x,y,kind/1,2,a/3,1e999,b      | 3 | '1e999' in column 2 ('y') is not finite
        x,y,kind/1,2,a/3,tall,b       | 3 | 'tall' in column 2 ('y') is not a number
        x,y,kind/1,2,a/3,4,inf        | 3 | 'inf' in column 3 ('kind') is missing
        x,y,kind/cm,cm,text/1,2,a     | 2 | 'cm' in column 1
        x,y,kind/1,2,a/3,4/5,6,a      | 3 | 2 cells instead of 3
        x,y,kind/1,2,a/3,4,5,b/5,6,a  | 3 | 4 cells instead of 3
        x,y,kind/r1,1,2,a/r2,3,4,b    | 2 | 4 cells instead of 3
        x,y,kind/1,2,a/3,4,"b/5,6,a   | 3 | quote is not closed
        x;y;kind/1,5;2;a/3;4.5;b      | 3 | '4.5' in column 2 ('y') does not fit this table's decimal comma
        x,x,kind/1,2,a                | 1 | several columns are named 'x'
        x,,kind/1,2,a                 | 1 | column 2 has values but no name
        x,y/1,2                       | 1 | ReadOptions.labelColumn is 3
        x,y,kind                      | 0 | no rows
        """)
    void refusalsNameRowAndColumn(String text, int line, String message) {
        assertRefused(() -> table(text, BY_NUMBER), line, message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"0,1,2/5,6,1/7,8,1/1,2,1", "400,410,kind/5,6,1/7,8,1/1,2,1", "400,410,kind/5,6,a/7,8,a/1,2,a"})
    void aDoubtfulHeaderIsSettledByAnOption(String text) throws IOException {
        assertRefused(() -> table(text, BY_NUMBER), 1, "ReadOptions.header");
        assertThat(table(text, BY_NUMBER.header(true)).size()).isEqualTo(3);
        assertThat(table(text, BY_NUMBER.header(false)).size()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        x;kind/1,234;a   | a 1:1234  | a 1:1.234
        x;kind/1.234;a   | a 1:1.234 | a 1:1234
        x,kind/"1,234",a | a 1:1234  | a 1:1.234
        """)
    void aDoubtfulNumberIsSettledByAnOption(String text, String withPoint, String withComma) throws IOException {
        assertRefused(() -> table(text, BY_NAME), 2, "ReadOptions.decimalMark");
        assertThat(rows(table(text, BY_NAME.decimalMark('.')))).containsExactly(withPoint);
        assertThat(rows(table(text, BY_NAME.decimalMark(',')))).containsExactly(withComma);
    }

    @Test
    void evenRowsUnderAnotherDelimiterDoNotOutweighNumbers() throws IOException {
        assertThat(rows(table("1,5;2,5;1;/0,5;4,5;2/1,5;3,5;", BY_NUMBER)))
                .containsExactly("1 1:1.5 2:2.5", "2 1:0.5 2:4.5", "- 1:1.5 2:3.5");
        assertRefused(() -> table("1,5;2,5;1/0,5;4,5;2/1,5;3,5;1/1,5;3,5", BY_NUMBER), 4, "2 cells instead of 3");
        assertThat(rows(table("Two small flowers/x\ty\tkind/1.5\t2000\ta/0\t-4\tb", BY_NUMBER)))
                .isEqualTo(ROWS);
    }

    @Test
    void aLaterRowSettlesTheDecimalMark() throws IOException {
        assertThat(rows(table("x;kind/1,234;a/0,125;b", BY_NAME))).containsExactly("a 1:1.234", "b 1:0.125");
    }

    @Test
    void anUnusualDelimiterOrEncodingIsSettledByAnOption() throws IOException {
        assertRefused(() -> table("1~2~a", BY_NUMBER), 1, "ReadOptions.delimiter");
        assertThat(rows(table("1~2~a", BY_NUMBER.delimiter('~')))).containsExactly("a 1:1 2:2");
        byte[] legacy = "gr\u00f6\u00dfe,kind\n1,a\n".getBytes(ISO_8859_1);
        assertRefused(() -> data(legacy, BY_NAME), 1, "ReadOptions.encoding");
        assertThat(data(legacy, BY_NAME.encoding(ISO_8859_1)).columnNames()).containsExactly("gr\u00f6\u00dfe");
    }

    @Test
    void predictionMatchesColumnsByName() throws IOException {
        assertThat(rows(table("id,kind,Y,when,x/r1,a,2000,1 May 12:30,1.5/r2,b,-4,,0", FOR_MODEL)))
                .isEqualTo(ROWS);
        assertThat(rows(table("y,x/2,1", FOR_MODEL))).containsExactly("- 1:1 2:2");
        assertThat(rows(table("y,x,kind/2,1,/4,3,", FOR_MODEL))).containsExactly("- 1:1 2:2", "- 1:3 2:4");
        assertThat(table("y,x,kind/2,1,007", FOR_MODEL).labelNames()).containsExactly("a", "b", "007");
        assertThat(rows(table("a 1:3", FOR_MODEL))).containsExactly("a 1:3");
        assertRefused(() -> table("x,kind/1,a", FOR_MODEL), 1, "needs the column 'y'");
        assertRefused(() -> table("x,y,x/1,2,3", FOR_MODEL), 1, "several columns are named 'x'");
        assertRefused(() -> table("5,6", FOR_MODEL), 1, "ReadOptions.labelColumn");
        assertRefused(() -> table("5,6,7", FOR_MODEL.labelColumn(0)), 1, "the model has 2 features");
    }

    @Test
    void aSavedModelPredictsAnotherTable() throws IOException {
        Model trained = Svm.classifier()
                .train(table("x,y,kind/0,1,a/0,2,a/3,0,b/4,0,b", BY_NAME))
                .model();
        Model model = new TrainedModel(
                Fixtures.model(Fixtures.text(TrainedModel.of(trained).parts())));
        double[] predictions = model.predict(table("y;id;x/0;r1;3,5/1,5;r2;0", ReadOptions.forModel(model)));
        assertThat(DoubleStream.of(predictions).mapToObj(model::labelText)).containsExactly("b", "a");
    }

    @Test
    void aLongTableKeepsItsLineNumbers() throws IOException {
        String text = "Title\r\nx,y,kind\r\n" + "1.5,2,\"a\"\r\n".repeat(30_000);
        assertThat(data(text, BY_NAME).origin().lines())
                .hasSize(30_000)
                .startsWith(3)
                .endsWith(30_002);
        assertRefused(() -> data(text + "1,two,a", BY_NAME), 30_003, "not a number");
    }

    @Test
    void aTitleMayStandAboveLinesLongerThanAChunk() throws IOException {
        String header =
                IntStream.range(0, 20_000).mapToObj(gene -> "gene" + gene + ",").collect(Collectors.joining());
        Examples data = table("Title/" + header + "kind/" + "2,".repeat(20_000) + "a", BY_NAME);
        assertThat(data.columnNames()).hasSize(20_000);
        assertThat(data.rows().nonZeros()).isEqualTo(20_000);
    }

    @Test
    void theBundledTableIsRead() throws IOException {
        Dataset iris = Dataset.read(Path.of("datasets/iris.csv"), DEFAULTS.labelColumn("species"));
        assertThat(iris.size()).isEqualTo(150);
        assertThat(iris.labelNames()).containsExactly("setosa", "versicolor", "virginica");
        assertThat(iris.row(0)).hasToString("1:5.1 2:3.5 3:1.4 4:0.2");
    }
}
