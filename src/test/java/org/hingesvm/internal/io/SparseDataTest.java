package org.hingesvm.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.hingesvm.internal.io.Fixtures.DEFAULTS;
import static org.hingesvm.internal.io.Fixtures.assertRefused;
import static org.hingesvm.internal.io.Fixtures.data;
import static org.hingesvm.internal.io.Fixtures.rows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.hingesvm.Dataset;
import org.hingesvm.ReadOptions;
import org.hingesvm.Row;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Names;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparseDataTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 3:0.5 7:1",
                "1 3:0.5 7:1 # id: 17",
                "1 3:0.5 7:1#8:1",
                "1 7:1 3:0.5#8:1",
                "1 qid:9000000000 3:0.5 7:1",
                "1 qid:a7 7:1 3:0.5",
                "1 7:1 3:0.5 9:0",
                "1 1:0 2:-0.0 3:0.5 7:1",
                "+1 3:.5 7:1.",
                "1.0 3:5E-1 7:+1",
                "1e0 03:0.50 +7:1e+00",
                "1\u00a03:0.5\u00a07:1",
                "\ufeff1 3:0.5 7:1",
                "1 3:0.5 7:1\n\u001a"
            })
    void everySpellingGivesTheSameRow(String line) throws IOException {
        assertThat(rows(data("-1 1:2\n" + line))).containsExactly("-1 1:2", "1 3:0.5 7:1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1 0:4 1:5                     | 1 0:4 1:5
        1 2147483647:1                | 1 2147483647:1
        1                             | 1
        1#3:4                         | 1
        3:0.5 4:1                     | - 3:0.5 4:1
        qid:3 4:1                     | - 4:1
        spam 3:0.5                    | spam 3:0.5
        C# 3:0.5                      | C# 3:0.5
        geo:city 3:0.5                | geo:city 3:0.5
        \u00e9t\u00e9 3:0.5           | \u00e9t\u00e9 3:0.5
        \u22121 3:\u22122             | -1 3:-2
        1 1:1700000001 2:1700000003   | 1 1:1700000001 2:1700000003
        1 1:1E-310 2:1e-400           | 1 1:1.0E-310
        """)
    void ordinaryData(String line, String expected) throws IOException {
        assertThat(rows(data(line))).containsExactly(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        1 3:nan                  | '3:nan' is missing or not finite
        1 3:-inf                 | '3:-inf' is missing or not finite
        1 3:?                    | '3:?' is missing or not finite
        1 3:NA                   | '3:NA' is missing or not finite
        1 3:                     | '3:' is missing or not finite
        1 3: 4:1                 | '3:' is missing or not finite
        1 3:1e999                | '3:1e999' is missing or not finite
        nan 3:1                  | label 'nan' is missing or not finite
        ? 3:1                    | label '?' is missing or not finite
        1e999 3:1                | label '1e999' is missing or not finite
        1 3:1 3:2                | index 3 is repeated
        1 3:0 5:1 3:2            | index 3 is repeated
        1 -3:1                   | '-3:1' is negative
        1 2147483648:1           | '2147483648:1' is above 2147483647
        1 18446744073709551619:1 | is above 2147483647
        1 1.5:1                  | '1.5:1' is not written as a whole number
        1 3:0,5                  | '3:0,5' has a decimal comma
        1 3:0x10                 | '3:0x10' is not a number
        1 3:1f                   | '3:1f' is not a number
        1 3:1e                   | '3:1e' is not a number
        1 3:1.2.3                | '3:1.2.3' is not a number
        1 3:14:1                 | '3:14:1' is not a number
        1,4 3:0.5                | multi-label
        cat,dog 3:0.5            | multi-label
        1 0.5 0.7                | '0.5' is not index:value; to read a table
        """)
    void refusalsNameLineTokenAndCause(String line, String message) {
        assertRefused(() -> data("# first\r\n1 1:1\r\n\r\n" + line + "\r\n1 x\r\n"), 4, message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 0.5 0.7\n", "1,0.5,0.7\n", "a;b\n1;2\n"})
    void aTableNeedsItsLabelColumn(String text) {
        assertRefused(() -> data(text), 1, "table", "ReadOptions.labelColumn");
        assertRefused(
                () -> data(text.replace(';', ' '), DEFAULTS.format(ReadOptions.Format.LIBSVM)),
                1,
                "ReadOptions.format(TABLE)");
    }

    @Test
    void tableOptionsAreNotSilentlyIgnored() {
        assertRefused(() -> data("1 1:2\n", DEFAULTS.labelColumn(2)), 0, "LIBSVM text", "ReadOptions.labelColumn");
    }

    @ParameterizedTest
    @ValueSource(strings = {"svm_type c_svc\n", "hinge_model 1\nsvm_type c_svc\n"})
    void aModelIsNotData(String text) {
        assertRefused(() -> data(text), 0, "swapped");
    }

    @Test
    void textLabelsAreNumberedByFirstAppearance() throws IOException {
        Examples data = data("7 1:1\n# note\nham 1:1\n1:3\n\n 7\t2:1\n");
        assertThat(data.labelNames()).containsExactly("7", "ham");
        assertThat(data.labels()).isEqualTo(new double[] {0, 1, Double.NaN, 0});
        assertThat(data.origin().lines()).containsExactly(1, 3, 4, 6);
    }

    @Test
    void labelsAreSpelledAsTheModelSpellsThem() throws IOException {
        ReadOptions forText = ReadSettings.DEFAULTS.forNames(new Names(List.of("007", "bond"), List.of(), null));
        assertThat(data("007 1:1\n7 1:1\n", forText).labelNames()).containsExactly("007", "bond", "7");
        ReadOptions forNumbers = ReadSettings.DEFAULTS.forNames(Names.NONE);
        assertThat(data("+1 1:1\n1.0 1:1\nother 1:1\n", forNumbers).labelNames())
                .containsExactly("1", "other");
        assertThat(data("+1 1:1\n", forNumbers).labelNames()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void theResultAndTheFirstFaultDoNotDependOnThreads(int threads) throws IOException {
        int count = 60_000;
        StringBuilder text = new StringBuilder();
        for (int row = 1; row <= count; row++) {
            text.append(row).append(' ').append(row).append(":0.25\r\n");
        }
        Examples data = data(text.toString(), DEFAULTS.threads(threads));
        int[] numbers = IntStream.rangeClosed(1, count).toArray();
        assertThat(data.origin().lines()).isEqualTo(numbers);
        assertThat(data.rows().indices()).isEqualTo(numbers);
        assertThat(data.labels())
                .isEqualTo(IntStream.of(numbers).asDoubleStream().toArray());

        String faulty = text + "1 1:first\n" + "1 1:later\n".repeat(count);
        assertRefused(() -> data(faulty, DEFAULTS.threads(threads)), count + 1, "first");
    }

    @Test
    void aLabelThatWouldNotReadBackIsNotWritten() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String label : List.of("two words", "a,b", "#1", "1:2", "NA", "")) {
            Examples data =
                    Examples.of(Dataset.builder().add(label, Row.dense(1)).build());
            assertThatIllegalArgumentException().isThrownBy(() -> DataFiles.write(data, bytes));
        }
        assertThat(bytes.size()).isZero();
    }
}
