package org.hingesvm.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hingesvm.internal.io.Fixtures.DEFAULTS;
import static org.hingesvm.internal.io.Fixtures.NAME;
import static org.hingesvm.internal.io.Fixtures.assertRefused;
import static org.hingesvm.internal.io.Fixtures.compress;
import static org.hingesvm.internal.io.Fixtures.data;
import static org.hingesvm.internal.io.Fixtures.rows;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.hingesvm.Dataset;
import org.hingesvm.internal.io.text.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What all kinds of file share: opening, decompression, decoding and line ends. */
class OpeningTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void everySavedFormGivesTheSameResult(FileKind kind) throws IOException {
        Object clean = kind.read(kind.sample.getBytes(UTF_8));
        for (Map.Entry<String, byte[]> form : Fixtures.savedForms(kind.sample).entrySet()) {
            assertThat(kind.read(form.getValue())).as(form.getKey()).isEqualTo(clean);
        }
        if (kind != FileKind.MODEL && kind != FileKind.ENCODED_MODEL) {
            assertThat(kind.read(kind.sample.strip().getBytes(UTF_8))).isEqualTo(clean);
        }
    }

    @ParameterizedTest
    @EnumSource
    void filesThatAreNotTextSayWhatTheyAre(FileKind kind) throws IOException {
        assertThatThrownBy(() -> kind.read(new byte[0])).hasMessageContaining("empty");
        assertThatThrownBy(() -> kind.read("\n# nothing\n".getBytes(UTF_8))).hasMessageContaining("empty");
        byte[] noise = new byte[4000];
        new Random(1).nextBytes(noise);
        assertRefused(() -> kind.read(noise), 0, "binary");
        assertRefused(() -> kind.read("PK\3\4".getBytes(UTF_8)), 0, "zip", "workbook");
        for (String compression : new String[] {"gz", "bzip2", "xz"}) {
            byte[] packed = compress(compression, kind.sample.getBytes(UTF_8));
            assertRefused(() -> kind.read(Arrays.copyOf(packed, packed.length - 3)), 0, "archive is cut short");
        }
        byte[] wide = kind.sample.getBytes(UTF_16);
        assertRefused(() -> kind.read(Arrays.copyOf(wide, wide.length - 1)), 0, "cut short", "UTF-16");
    }

    @Test
    void aFolderOrAMissingFileIsNamed() {
        assertThatThrownBy(() -> Dataset.read(folder)).hasMessage(folder + ": this is a folder, not a file");
        assertThatThrownBy(() -> ModelFiles.read(folder.resolve("absent")))
                .isInstanceOf(NoSuchFileException.class)
                .hasMessageEndingWith("absent: no such file");
    }

    @Test
    void aLegacyEncodingMustBeNamed() throws IOException {
        byte[] text = "caf\u00e9 1:1\n".getBytes(ISO_8859_1);
        assertRefused(() -> data(text, DEFAULTS), 1, "ReadOptions.encoding");
        assertThat(rows(data(text, DEFAULTS.encoding(ISO_8859_1)))).containsExactly("caf\u00e9 1:1");
    }

    @Test
    void characterPairsSurviveTheDecodersBuffer() throws IOException {
        String text = "\ud83d\ude00 1:1\n".repeat(20_000);
        assertThat(data(text.getBytes(UTF_16), DEFAULTS).labelNames()).containsExactly("\ud83d\ude00");
    }

    @ParameterizedTest
    @ValueSource(ints = {-2, -1, 0, 1, 300_000})
    void aLineEndMayFallAnywhereInAChunk(int shift) throws IOException {
        String text = "1 1:1" + " ".repeat((1 << 17) - 6 + shift) + "\r\n2 1:1\r\n";
        assertThat(data(text).origin().lines()).containsExactly(1, 2);
    }

    @Test
    void aLineOrAnArchiveBeyondTheLimitsIsRefused() throws IOException {
        byte[] endless = new byte[Limits.LINE_BYTES + 2];
        Arrays.fill(endless, (byte) '1');
        assertRefused(() -> data(endless, DEFAULTS), 0, "longer than 64 MB");

        byte[] member =
                compress("xz", ("#" + " ".repeat(4000) + "\n").repeat(1000).getBytes(UTF_8));
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        for (int copy = 0; copy < 20; copy++) {
            bomb.writeBytes(member);
        }
        assertRefused(() -> data(bomb.toByteArray(), DEFAULTS), 0, "expands more than");
    }

    @Test
    void aStreamIsLeftOpen() throws IOException {
        InputStream stream =
                new BufferedInputStream(new ByteArrayInputStream(compress("gz", "1 1:1\n".getBytes(UTF_16))));
        assertThat(Dataset.read(stream, NAME, DEFAULTS).size()).isOne();
        assertThat(stream.read()).isEqualTo(-1);
    }

    @Test
    void anInterruptStopsTheReading() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> data("1 1:1\n")).isInstanceOf(InterruptedIOException.class);
            assertThatThrownBy(() -> data("1,2\n", DEFAULTS.labelColumn(1))).isInstanceOf(InterruptedIOException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aNamedPipeIsReadOnce() throws Exception {
        Path pipe = Fixtures.namedPipe(folder);
        FutureTask<Path> writing = new FutureTask<>(() -> Files.writeString(pipe, "1 1:1\n".repeat(50_000)));
        new Thread(writing).start();
        assertThat(Dataset.read(pipe).size()).isEqualTo(50_000);
        writing.get();
    }

    @Test
    void aFreshJvmInTurkishLoadsNoLibraryForAPlainFile() throws Exception {
        Path file = Files.writeString(folder.resolve("two words"), "1 1:0.5\n");
        Process process = Fixtures.java("-Duser.language=tr", "-verbose:class", Copy.class.getName(), file.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).isZero();
        assertThat(output)
                .contains("1 1:0.5 \n", "RowScanner")
                .doesNotContain("org.apache", "org.tukaani", "org.slf4j");
    }

    static final class Copy {
        private Copy() {}

        public static void main(String[] arguments) throws IOException {
            DataFiles.write(DataFiles.read(Path.of(arguments[0]), ReadSettings.DEFAULTS), System.out);
        }
    }
}
