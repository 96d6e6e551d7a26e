package org.hingesvm.benchmarks.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class PapersTest {
    @Test
    void aProfileCountsTiesAsWinsAndFailuresAsUnsolved() {
        double failed = Double.POSITIVE_INFINITY;
        PerformanceProfile profile = new PerformanceProfile(new double[][] {{1, 6, 5, failed}, {2, 2, 5, failed}});
        assertThat(profile.solvedWithin(0, 1)).isEqualTo(2);
        assertThat(profile.solvedWithin(0, 2.9)).isEqualTo(2);
        assertThat(profile.solvedWithin(0, 3)).isEqualTo(3);
        assertThat(profile.solvedWithin(1, 1e9)).isEqualTo(3);
    }

    @Test
    @Tag("system-tools")
    void aSmallP2gpExperimentGivesATableAndAPicture(@TempDir Path folder) throws IOException {
        Path picture = folder.resolve("profiles.png");
        assertThat(new P2gpExperiment(50).run(picture).toString()).contains("18 problems", "| PABBmin | ");
        assertThat(ImageIO.read(picture.toFile()).getWidth()).isEqualTo(1020);
    }

    @Test
    void missingDataStopsTheCommandBeforeAnyExperiment(@TempDir Path folder) {
        Path out = folder.resolve("out");
        assertThat(new CommandLine(new Papers()).execute("--data", folder.toString(), "--out", out.toString()))
                .isOne();
        assertThat(out).doesNotExist();
    }
}
