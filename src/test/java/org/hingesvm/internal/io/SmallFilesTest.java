package org.hingesvm.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hingesvm.internal.io.Fixtures.NAME;
import static org.hingesvm.internal.io.Fixtures.assertRefused;
import static org.hingesvm.internal.io.Fixtures.stream;

import java.io.IOException;
import java.util.List;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.io.PresetFiles.Entry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Range, weight and preset files. In the tables of the annotations, a slash ends a line. */
class SmallFilesTest {
    @Test
    void ranges() throws IOException {
        Scaling features = new Scaling(-1, 1, List.of(new Scaling.Range(1, 0, 4.5), new Scaling.Range(7, -2, 3)));
        assertThat(RangeFiles.read(stream(FileKind.RANGES.sample + "9 5 5\n"), NAME))
                .isEqualTo(new RangeFiles.Ranges(features, new RangeFiles.Target(0, 1, 25, 346)));
    }

    @Test
    void weights() throws IOException {
        assertThat(WeightFiles.read(stream(FileKind.WEIGHTS.sample), NAME, 4)).containsExactly(1, 0.5, 0, 2000);
    }

    @Test
    void presets() throws IOException {
        String text = FileKind.PRESET.sample + "--class-weight=1=5\nlabel-column = C# level\nquiet # a = b\n";
        assertThat(PresetFiles.read(stream(text), NAME))
                .containsExactly(
                        new Entry("cost", "4", 2),
                        new Entry("scale", null, 3),
                        new Entry("label-column", "#1", 4),
                        new Entry("class-weight", "1=5", 5),
                        new Entry("label-column", "C# level", 6),
                        new Entry("quiet", null, 7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        RANGES  | 1 1:0.5              | 1 | needs a line 'x'
        RANGES  | y/0 1/2 3            | 3 | cut short
        RANGES  | x/1 1                | 2 | lower limit must be below
        RANGES  | x/-1 1/1 0           | 3 | '1 0' is not 'index min max'
        RANGES  | x/-1 1/1 5 4         | 3 | wrong way round
        RANGES  | x/-1 1/1 0 nan       | 3 | 'nan' is missing or not finite
        RANGES  | x/-1 1/1 0 0,5       | 3 | decimal comma
        RANGES  | x/-1 1/2 0 1/2 0 1   | 4 | index 2 is repeated
        WEIGHTS | 1/-2                 | 2 | '-2' is negative
        WEIGHTS | 1/inf                | 2 | 'inf' is missing or not finite
        WEIGHTS | 1/0,5                | 2 | decimal comma
        WEIGHTS | 1 2                  | 1 | '1 2' is not a number
        WEIGHTS | 1/2                  | 0 | 2 weights, but the data has 4 rows
        WEIGHTS | 1/2/3/4/5            | 5 | more weights than the 4 rows
        PRESET  | scale/cost 4         | 2 | 'cost 4' is not an option's long name
        PRESET  | -c = 4               | 1 | '-c' is not an option's long name
        PRESET  | cost = # none        | 1 | value is missing
        PRESET  | label-column = "a    | 1 | is not closed
        """)
    void refusals(FileKind kind, String text, int line, String message) {
        assertRefused(() -> kind.read(stream(text.replace('/', '\n')).readAllBytes()), line, message);
    }
}
