package org.hingesvm.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
    private static final String DATA = "../../datasets/heart_scale";

    private final PrintStream console = System.out;
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    @BeforeEach
    void listen() {
        System.setOut(new PrintStream(printed, true, UTF_8));
    }

    @AfterEach
    void stopListening() {
        System.setOut(console);
    }

    @Test
    void theLibraryExampleRuns() throws IOException {
        LibraryExample.main(new String[] {DATA, folder.resolve("model").toString()});

        assertThat(printed.toString(UTF_8)).contains("accuracy 0.8", "CONVERGED", "the first row is class 1");
    }

    @Test
    void theTribuoExampleRuns() throws IOException {
        TribuoExample.main(new String[] {DATA, folder.resolve("model").toString()});

        assertThat(printed.toString(UTF_8)).contains("CONVERGED").containsPattern("accuracy 0\\.(7[5-9]|8|9)");
    }
}
