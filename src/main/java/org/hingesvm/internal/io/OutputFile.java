package org.hingesvm.internal.io;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import org.slf4j.LoggerFactory;

/**
 * A place to write that was checked before the work began. A file is written beside its target and
 * renamed over it, so no failure leaves half of one. Devices, pipes and open descriptors are written
 * in place.
 */
public final class OutputFile {
    private static final int MOST_LINKS = 40;
    private static final String CANNOT_WRITE = "cannot be written: ";

    private final Path path;
    private final Path target;
    private final boolean inPlace;

    /** Writes the bytes of a file. It need not flush or close the stream. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream stream) throws IOException;
    }

    private OutputFile(Path path) throws IOException {
        this.path = path;
        target = followLinks(path);
        inPlace = isDescriptor(target) || (Files.exists(target) && !Files.isRegularFile(target));
    }

    /** Checks that a path can be written and is none of the inputs. Nothing is left behind. */
    public static OutputFile check(Path path, Path... inputs) throws IOException {
        if (Files.isDirectory(path)) {
            throw refusal(path, "it is a folder");
        }
        OutputFile output = new OutputFile(path);
        for (Path input : inputs) {
            if (Files.isRegularFile(path) && Files.exists(input) && Files.isSameFile(path, input)) {
                throw refusal(path, "it is the same file as the input " + input);
            }
        }
        output.requireWritable();
        return output;
    }

    private void requireWritable() throws IOException {
        boolean exists = Files.exists(target);
        if (exists && !isDescriptor(target) && !Files.isWritable(target)) {
            throw refusal(path, "it is read-only");
        }
        if (!inPlace) {
            Files.delete(createTemporary());
        }
        if (!exists && (inPlace || !Files.notExists(target))) {
            throw refusal(path, inPlace ? "it is not open" : "the system does not accept its name");
        }
    }

    public Path path() {
        return path;
    }

    /** Whether writing would replace a file that exists. */
    public boolean replacesFile() {
        return !inPlace && Files.exists(target);
    }

    /** Whether writing both would lose one of them. */
    public boolean collidesWith(OutputFile other) {
        return !inPlace && target.equals(other.target);
    }

    public void write(Content content) throws IOException {
        try {
            if (inPlace) {
                writeInPlace(content);
            } else {
                replace(content);
            }
        } catch (IOException e) {
            // The system's own messages, such as that of a full disk, name no file.
            if (e.getClass() == IOException.class) {
                throw new IOException(path + ": " + CANNOT_WRITE + e.getMessage(), e);
            }
            throw e;
        }
    }

    private void writeInPlace(Content content) throws IOException {
        String descriptor = isDescriptor(target) ? String.valueOf(target.getFileName()) : "";
        if (descriptor.equals("1") || descriptor.equals("2")) {
            // Opened anew, a redirected stream would get a second position and overwrite itself.
            writeAll(content, new FileOutputStream(descriptor.equals("1") ? FileDescriptor.out : FileDescriptor.err));
            return;
        }
        try (OutputStream stream = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
            writeAll(content, stream);
        }
    }

    private void replace(Content content) throws IOException {
        Path temporary = createTemporary();
        try {
            boolean replacing = Files.exists(target);
            if (replacing) {
                copyPermissions(temporary);
            }
            try (OutputStream stream = open(temporary)) {
                writeAll(content, stream);
                // Only a file that is being replaced has anything to lose to a power cut.
                if (replacing && stream instanceof FileOutputStream file) {
                    file.getFD().sync();
                }
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    /** Unlike a channel, this stream can be synced by a thread that was interrupted. */
    private static OutputStream open(Path file) throws IOException {
        boolean ordinary = file.getFileSystem().equals(FileSystems.getDefault());
        return ordinary ? new FileOutputStream(file.toFile()) : Files.newOutputStream(file);
    }

    private static void writeAll(Content content, OutputStream stream) throws IOException {
        OutputStream buffered = new BufferedOutputStream(stream) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
        content.writeTo(buffered);
        buffered.flush();
    }

    private void copyPermissions(Path temporary) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
        if (view != null) {
            PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
            view.setPermissions(old.permissions());
            try {
                view.setGroup(old.group());
                view.setOwner(old.owner());
            } catch (FileSystemException e) {
                LoggerFactory.getLogger(OutputFile.class).debug("{} gets a new owner or group", path, e);
            }
        }
    }

    /** Unlike {@code Files.createTempFile}, this gives ordinary permissions and seeds no generator. */
    private Path createTemporary() throws IOException {
        long number = System.nanoTime();
        while (true) {
            Path temporary = target.resolveSibling(
                    ".hinge-".concat(Long.toHexString(number)).concat(".tmp"));
            try {
                return Files.createFile(temporary);
            } catch (FileAlreadyExistsException taken) {
                number++;
            } catch (AccessDeniedException e) {
                throw refusal(path, "its folder is read-only");
            } catch (FileSystemException e) {
                throw refusal(path, e.getReason() == null ? "its folder takes no new files" : e.getReason());
            }
        }
    }

    /** The file that the links lead to, which need not exist yet. */
    private static Path followLinks(Path path) throws IOException {
        Path current = path.toAbsolutePath();
        for (int links = 0; links < MOST_LINKS; links++) {
            Path folder = current.getParent();
            if (folder == null || !Files.isDirectory(folder)) {
                throw refusal(path, "the folder " + folder + " does not exist");
            }
            current = folder.toRealPath().resolve(current.getFileName());
            if (isDescriptor(current) || !Files.isSymbolicLink(current)) {
                return current;
            }
            current = current.resolveSibling(Files.readSymbolicLink(current));
        }
        throw refusal(path, "its links form a loop");
    }

    /** Where {@code /dev/stdout} and a shell's {@code >(command)} lead. */
    private static boolean isDescriptor(Path file) {
        Path folder = file.getParent();
        return folder != null
                && folder.endsWith("fd")
                && (folder.startsWith("/proc") || folder.toString().equals("/dev/fd"));
    }

    private static FileSystemException refusal(Path path, String reason) {
        return new FileSystemException(path.toString(), null, CANNOT_WRITE + reason);
    }
}
