package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.hingesvm.Dataset;
import org.hingesvm.internal.cli.Shell.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A mistake gets exit code 1 and a line or two, and changes no file. */
class RefusalsTest {
    private Shell shell;

    @BeforeEach
    void openShell(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        trian @data                            | did you mean train?
        train --kernal rbf @data @old          | did you mean --kernel?
        train -cost 1 @data @old               | did you mean --cost?
        train -c4 @data @old                   | did you mean -c 4?
        train -C 1 @data @old                  | did you mean -c?
        train --C=1 @data @old                 | did you mean -c?
        train -G.5 @data @old                  | did you mean -g .5?
        train -c @data                         | -c: expected a number, but found
        tune -c @absent                        | -c: expected a number, but found
        train -t @data                         | -t: expected KERNEL, but found the file
        train -c 1                             | DATA is missing
        train --metric auc @data @old          | belongs to hinge auto or hinge tune
        train --solver p2pg @data @old         | did you mean p2gp?
        train -t 5 @data @old                  | expected one of linear
        train -h @data @old                    | needs 0 or 1
        train -w 1 @data @old                  | as in -w1 5
        train -w1 x @data @old                 | -w1: expected a number
        train -c -g 1 @data @old               | -c needs a value
        train -c nan @data @old                | -c: expected a number
        train -c 0 @data @old                  | must be positive
        train -v 1 @data                       | 2 or more
        train --threads 1.5 @data @old         | a whole number
        train --encoding martian @data @old    | expected an encoding
        train                                  | DATA is missing
        train @data @old @third                | too many file names
        train -                                | MODEL must be named
        train @absent @old                     | no such file
        train @broken @old                     | broken:2:
        train @broken @absent/model            | does not exist
        train @data @data                      | same file as the input
        train @data @table                     | holds data
        predict @data @model @broken           | holds data
        train @data @old --weights @old        | same file as the input
        train @data @new --report @new         | two outputs
        train @data - --report -               | two outputs
        train @data new/                       | names a folder
        train @data @old --plot @new.svg       | pictures are PNG
        train @data @old --config a8a          | the presets are a9a
        train @data @old --config @preset      | preset:1: train has no option --gama; did you mean --gamma?
        predict @model @data @old              | swapped
        predict @data @model @model            | same file as the input
        predict -b 1 @data @model @old         | train it with -b 1
        scale -l 1 -u 1 @data                  | must be below
        scale -y 1 0 @data                     | a lower limit and a higher one
        scale -s @new -r @old @data            | cannot be used together
        scale -o @data @data                   | same file as the input
        tune --metric mse @data @old           | is for regression
        tune --log2c 1,2 @data @old            | FROM,TO,STEP
        tune --log2c 0,9,1e-9 @data @old       | more than 1000
        inspect --export-ranges @old @model    | without --scale
        """)
    void refuses(String line, String message) throws IOException {
        shell.write("data", "1 1:1\n-1 1:-1\n");
        shell.write("broken", "1 1:1\n-1 1:x\n");
        shell.write("preset", "gama = 1\n");
        shell.write("table", "x;y\n1;2\n");
        shell.write("old", "precious");
        shell.hinge("train @data @model").ok();
        Map<String, String> before = contents();

        Result run = shell.hinge(line);

        assertThat(run.code()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("error: ").contains(message).doesNotContain("Exception");
        assertThat(run.err().lines()).hasSizeBetween(1, 2);
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void compressedDataInTheModelsPlaceIsKept() throws IOException {
        try (OutputStream stream =
                new GZIPOutputStream(Files.newOutputStream(shell.folder().resolve("test.gz")))) {
            stream.write("# held out\n-1 3:0.5\n".getBytes(StandardCharsets.UTF_8));
        }
        assertThat(shell.hinge("train datasets/heart_scale @test.gz").err()).contains("holds data");
        assertThat(Dataset.read(shell.folder().resolve("test.gz")).size()).isOne();
    }

    private Map<String, String> contents() throws IOException {
        Map<String, String> contents = new HashMap<>();
        shell.files().forEach(name -> contents.put(name, shell.read(name)));
        return contents;
    }
}
