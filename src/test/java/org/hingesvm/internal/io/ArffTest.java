package org.hingesvm.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hingesvm.internal.io.Fixtures.DEFAULTS;
import static org.hingesvm.internal.io.Fixtures.assertRefused;
import static org.hingesvm.internal.io.Fixtures.data;
import static org.hingesvm.internal.io.Fixtures.rows;

import java.io.IOException;
import org.hingesvm.Model;
import org.hingesvm.ReadOptions;
import org.hingesvm.Svm;
import org.hingesvm.internal.data.Examples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the rows of the annotations, a slash ends a line. */
class ArffTest {
    private static final String HEADER = """
        % A comment, with 1:2 in it
        @RELATION 'the weather'
        @attribute 'wind speed' REAL [0, 50]
        @attribute sky{sun, 'rain, heavy', "it\\'s grey"} % three
        @attribute wet {0,1}
        @attribute play {2,1}
        @data
        """;

    private static Examples read(String body) throws IOException {
        return data(HEADER + body.replace('/', '\n'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,sun,0,2/0,'rain, heavy',1,1/?,'it\\'s grey',0,2",
                "1.5 , \"sun\" , 0 , 2 % first//0\t'rain, heavy'\t1\t1/% note/? 'it\\'s grey' 0 2",
                "{0 1.5}/{1 'rain, heavy', 2 1, 3 1}/{1 \"it's grey\",0 ?}"
            })
    void denseAndSparseRowsGiveTheSameData(String body) throws IOException {
        Examples data = read(body);

        assertThat(data.columnNames())
                .containsExactly(
                        "wind speed", "wind speed (missing)", "sky=it's grey", "sky=rain, heavy", "sky=sun", "wet");
        assertThat(rows(data)).containsExactly("2 1:1.5 5:1", "1 4:1 6:1", "2 1:0.75 2:1 3:1");
        assertThat(data.labelNames()).containsExactly("2", "1");
    }

    @Test
    void rowsMayHaveAWeightAndLackALabel() throws IOException {
        Examples data = read("1,sun,0,2,{3}/{0 2}, {0.5}/3,sun,0,?");

        assertThat(data.weights()).containsExactly(3, 0.5, 1);
        assertThat(data.label(2)).isNaN();
    }

    @Test
    void optionsChooseColumnsAsInAnyTable() throws IOException {
        Examples data = data(
                HEADER + "7,sun,1,2",
                DEFAULTS.labelColumn("wind speed").ignoreColumn("sky").ignoreColumn(4));

        assertThat(rows(data)).containsExactly("7 1:1");
        assertThat(data.names().encoding()).isNull();
    }

    @Test
    void datesFollowTheirFormatAndStringsAreCategories() throws IOException {
        String header = "%\n".repeat(500)
                + "@relation r\n@attribute d date 'dd/MM/yyyy'\n@attribute s string\n@attribute y numeric\n@data\n";

        assertThat(rows(data(header + "01/02/1970,u,1\n{1 v}"))).containsExactly("1 1:31 2:1", "0 3:1");
        assertRefused(() -> data(header + "31/02/1970,u,1"), 506, "does not fit the date format");
    }

    @Test
    void aModelPredictsArffAndCsvAlike() throws IOException {
        Model model =
                Svm.classifier().train(read("1,sun,0,2/3,'rain, heavy',1,1")).model();
        String reordered =
                "@relation r\n@attribute wet {1,0}\n@attribute sky {sun}\n@attribute 'wind speed' real\n@data\n{2 4}";

        assertThat(rows(data(reordered, ReadOptions.forModel(model)))).containsExactly("- 1:4 3:1 4:1");
        assertThat(rows(data("sky,wet,wind speed\nsun,1,4", ReadOptions.forModel(model))))
                .containsExactly("- 1:4 3:1 4:1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        1,sun,0             | 8 | 3 values instead of 4
        1,fog,0,2           | 8 | 'fog' in column 2 ('sky') is not among
        1,sun,0,2/x,sun,0,3 | 9 | sample:9: '3' in column 4 ('play') is not among
        1,'sun,0,2          | 8 | quote is not closed
        {4 1}               | 8 | from 0 to 3
        {0 1, 0 2}          | 8 | repeated
        {0}                 | 8 | has no value
        {0 1                | 8 | expected '}'
        1,sun,0,2,{-1}      | 8 | the weight '-1'
        1,sun,0,2}          | 8 | expected the end of the line
        % none              | 0 | no rows
        """)
    void badRowsAreNamed(String body, int line, String message) {
        assertRefused(() -> read(body), line, message);
    }

    @Test
    void badDeclarationsAreNamed() {
        assertRefused(() -> data(HEADER.replace("REAL", "relational")), 3, "the type 'relational'");
        assertRefused(() -> data(HEADER.replace("wet", "sky") + "1,sun,0,2"), 7, "several columns are named 'sky'");
        assertRefused(() -> data(HEADER.replace("@data", "")), 0, "no @data line");
        assertRefused(() -> data("@relation r\n1 1:2"), 2, "an ARFF file has @relation");
    }
}
