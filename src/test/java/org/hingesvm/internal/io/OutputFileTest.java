package org.hingesvm.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class OutputFileTest {
    private static final OutputFile.Content NEW = stream -> stream.write("new".getBytes(UTF_8));

    @TempDir
    Path folder;

    private Path old;

    @BeforeEach
    void writeTheOldFile() throws IOException {
        old = Files.writeString(folder.resolve("old file"), "old");
    }

    @Test
    void checkingLeavesNothingAndWritingLeavesOneOrdinaryFile() throws IOException {
        OutputFile output = OutputFile.check(folder.resolve("new"), old);
        assertThat(folder.toFile().list()).containsExactly("old file");
        output.write(NEW);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("old file", "new");
        assertThat(output.path()).hasContent("new");
        assertThat(Files.getPosixFilePermissions(output.path())).isEqualTo(Files.getPosixFilePermissions(old));
    }

    @Test
    void permissionsAndLinksAreKept() throws IOException {
        Files.setPosixFilePermissions(old, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), old.getFileName());
        Path dangling = Files.createSymbolicLink(folder.resolve("dangling"), Path.of("later"));
        OutputFile.check(link).write(NEW);
        OutputFile.check(dangling).write(NEW);
        assertThat(List.of(link, dangling)).allMatch(Files::isSymbolicLink);
        assertThat(old).hasContent("new");
        assertThat(folder.resolve("later")).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(old)))
                .isEqualTo("rw-r-----");
        assertThat(OutputFile.check(link).collidesWith(OutputFile.check(old))).isTrue();
        assertThat(OutputFile.check(link).collidesWith(OutputFile.check(dangling)))
                .isFalse();
    }

    @Test
    void anInputIsNeverOverwritten() throws IOException {
        for (Path alias : List.of(
                old,
                folder.resolve("./old file"),
                Files.createSymbolicLink(folder.resolve("soft"), old),
                Files.createLink(folder.resolve("hard"), old))) {
            assertThatIOException()
                    .isThrownBy(() -> OutputFile.check(alias, Path.of("-"), old))
                    .withMessageContaining("same file as the input");
        }
    }

    @Test
    void hopelessPathsAreRefusedEarly() throws IOException {
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertThatIOException().isThrownBy(() -> OutputFile.check(folder)).withMessageContaining("it is a folder");
        assertThatIOException()
                .isThrownBy(() -> OutputFile.check(folder.resolve("a/b")))
                .withMessageContaining("does not exist");
        assertThatIOException().isThrownBy(() -> OutputFile.check(loop)).withMessageContaining("form a loop");
        assertThatIOException()
                .isThrownBy(() -> OutputFile.check(folder.resolve("x".repeat(300))))
                .withMessageContaining("its name");
    }

    @Test
    void aFailureLeavesTheOldFileWhole() {
        assertThatIOException()
                .isThrownBy(() -> OutputFile.check(old).write(stream -> {
                    stream.write(new byte[100_000]);
                    throw new IOException("No space left on device");
                }))
                .withMessage(old + ": cannot be written: No space left on device");
        assertThat(old).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("old file");
    }

    @Test
    void aProcessThatDiesLeavesTheOldFileWhole() throws Exception {
        assertThat(Fixtures.java(Child.class.getName(), old.toString(), "die")
                        .start()
                        .waitFor())
                .isEqualTo(137);
        assertThat(old).hasContent("old");
    }

    @Test
    void anInterruptedThreadStillSaves() throws IOException {
        Thread.currentThread().interrupt();
        try {
            OutputFile.check(old).write(NEW);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(old).hasContent("new");
    }

    @Test
    void devicesAndPipesAreWrittenInPlace() throws Exception {
        Path nothing = Path.of("/dev/null");
        OutputFile.check(nothing, nothing).write(NEW);
        assertThat(Files.isRegularFile(nothing)).isFalse();

        Path pipe = Fixtures.namedPipe(folder);
        OutputFile output = OutputFile.check(pipe);
        FutureTask<String> reading = new FutureTask<>(() -> Files.readString(pipe));
        new Thread(reading).start();
        output.write(NEW);
        assertThat(reading.get()).isEqualTo("new");
    }

    @Test
    void redirectedStandardOutputKeepsItsOrder() throws Exception {
        assertThat(Fixtures.java(Child.class.getName(), "/dev/stdout", "live")
                        .redirectOutput(old.toFile())
                        .start()
                        .waitFor())
                .isZero();
        assertThat(old).hasContent("before during after");
    }

    static final class Child {
        private Child() {}

        public static void main(String[] arguments) throws IOException {
            System.out.print("before ");
            OutputFile.check(Path.of(arguments[0])).write(stream -> {
                stream.write("during".getBytes(UTF_8));
                stream.flush();
                if (arguments[1].equals("die")) {
                    Runtime.getRuntime().halt(137);
                }
            });
            System.out.print(" after");
        }
    }
}
