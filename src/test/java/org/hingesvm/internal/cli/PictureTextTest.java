package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Text that is cut off leaves ink at a picture's edge. */
@Tag("system-tools")
class PictureTextTest {
    private static final int EDGE = 6;

    private Shell shell;

    @BeforeEach
    void openShell(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @Test
    void theTitleOfASearchOverThreeSettingsFits() throws IOException {
        drawWithin("tune -s 3 -c 12345,23456 -g 0.000123,0.000234 -p 91.9 -v 2 datasets/diabetes @m");
    }

    @Test
    void wideLabelsFitAndLeaveTheCellsTheirRoom() throws IOException {
        int narrow = confusionOf("i").getWidth();
        // Twenty letters, each at least five pixels wider.
        assertThat(confusionOf("W").getWidth()).isGreaterThan(narrow + 100);
    }

    private BufferedImage confusionOf(String letter) throws IOException {
        shell.write(
                "data",
                IntStream.range(0, 12)
                        .mapToObj(row -> letter.repeat(20) + "<é" + row + " 1:" + row + "\n")
                        .collect(Collectors.joining()));
        shell.hinge("train @data @m").ok();
        return drawWithin("predict @data @m @" + letter);
    }

    @Test
    void longNumbersOnTheAxesFit() throws IOException {
        shell.write("data", "-1.23456e100 1:1\n-1.23451e100 1:2\n");
        shell.hinge("train -s 3 datasets/heart_scale @m").ok();
        drawWithin("predict @data @m @o");
    }

    private BufferedImage drawWithin(String line) throws IOException {
        shell.hinge(line + " --plot @p.png").ok();
        BufferedImage picture = ImageIO.read(shell.folder().resolve("p.png").toFile());
        int width = picture.getWidth();
        int height = picture.getHeight();
        int[] pixels = picture.getRGB(0, 0, width, height, null, 0, width);
        for (int row = EDGE; row < height - EDGE; row++) {
            Arrays.fill(pixels, row * width + EDGE, (row + 1) * width - EDGE, 0xffffffff);
        }
        assertThat(Arrays.stream(pixels).filter(pixel -> pixel != 0xffffffff).count())
                .as("pixels with ink at the edge")
                .isZero();
        return picture;
    }
}
