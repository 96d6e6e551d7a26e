package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.ImageIO;
import org.hingesvm.internal.cli.Shell.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JSON and the pictures. */
class ReportsTest {
    private Shell shell;

    @BeforeEach
    void openShell(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @Test
    void aTrainingsReportAgreesWithItsSummary() throws IOException {
        Result run = shell.hinge("train -c 2 --solver apg --report @r datasets/heart_scale @m")
                .ok();
        Map<String, String> report = report();
        assertThat(report)
                .containsEntry("/status", "converged")
                .containsEntry("/solver", "apg")
                .containsEntry("/settings/cost", "2.0")
                .containsEntry("/settings/gamma", String.valueOf(1.0 / 13))
                .containsEntry("/problems/0/classes/1", "-1")
                .containsKeys(
                        "/iterations", "/kernel_values", "/cache_hits", "/backend", "/seconds/read", "/seconds/solve");
        assertThat(Double.parseDouble(report.get("/objective"))).isCloseTo(run.number("obj = "), within(1e-6));
        assertThat(Double.parseDouble(report.get("/gap"))).isBetween(0.0, 1e-3);
    }

    @Test
    void searchesAndValidationsReportTheirScores() throws IOException {
        shell.hinge("tune -c 1,2 -g 0.1 --report @r datasets/heart_scale @m").ok();
        String score = report().get("/trials/1/score");
        assertThat(report()).containsEntry("/trials/1/cost", "2.0").containsKey("/best/gamma");
        shell.hinge("train -c 2 -g 0.1 -v 5 --report @r datasets/heart_scale").ok();
        assertThat(report()).containsEntry("/scores/accuracy", score).containsKey("/scores/auc");
    }

    @Test
    void aPredictionsReportHasTheConfusionMatrixWithLabelsAsTheyAre() throws IOException {
        shell.hinge("train -t 0 - @m", "<b>\\é 1:-1\nb 1:1\n", false).ok();
        shell.hinge("predict - @m @o --report @r", "b 1:1\nb 1:-1\n<b>\\é 1:-1\nnew 1:1\n", false)
                .ok();
        assertThat(report())
                .containsEntry("/classes/0/label", "<b>\\é")
                .containsEntry("/classes/0/precision", "0.5")
                .containsEntry("/classes/0/recall", "1.0")
                .containsEntry("/classes/2/precision", "null")
                .containsEntry("/confusion/1/0", "1")
                .containsEntry("/confusion/0/1", "0")
                .containsEntry("/confusion/2/1", "1");
    }

    @Test
    void aRegressionsReportHasItsErrors() throws IOException {
        shell.hinge("train -s 3 -t 0 -p 0 -c 100 - @m", "1 1:1\n-1 1:-1\n", false)
                .ok();
        shell.hinge("predict - @m @o --report @r", "2 1:1\n5 1:2\n", false).ok();
        assertThat(Double.parseDouble(report().get("/mse"))).isCloseTo(5, within(1e-6));
        assertThat(Double.parseDouble(report().get("/mae"))).isCloseTo(2, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "train datasets/heart_scale @m",
                "train @one @m",
                "tune -c 1,2 -g 0.1,1 datasets/heart_scale @m",
                "tune -s 1 -t 0 -n 0.5 datasets/heart_scale @m",
                "tune -s 3 -c 1,2 -g 0.1,1 -v 2 datasets/heart_scale @m",
                "predict datasets/heart_scale @classes @o",
                "predict datasets/diabetes @classes @o",
                "predict datasets/heart_scale @targets @o",
                "predict @one @targets @o"
            })
    @Tag("system-tools")
    void draws(String line) throws IOException {
        shell.write("one", "1 1:1\n");
        shell.hinge("train datasets/heart_scale @classes").ok();
        shell.hinge("train -s 3 datasets/heart_scale @targets").ok();
        shell.hinge(line + " --plot @p.png").ok();
        BufferedImage picture = ImageIO.read(shell.folder().resolve("p.png").toFile());
        int width = picture.getWidth();
        int[] pixels = picture.getRGB(0, 0, width, picture.getHeight(), null, 0, width);
        // The title stands at the top, in black.
        assertThat(Arrays.stream(pixels, 0, 45 * width)
                        .filter(pixel -> pixel == 0xff000000)
                        .count())
                .isGreaterThan(100);
    }

    /** Each value of the report by its JSON pointer. */
    private Map<String, String> report() throws IOException {
        Map<String, String> values = new HashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(shell.read("r"))) {
            while (parser.nextToken() != null) {
                if (parser.currentToken().isScalarValue()) {
                    values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
                }
            }
        }
        return values;
    }
}
