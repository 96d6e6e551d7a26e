package org.hingesvm.internal.io.text;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.FormatException;
import org.jspecify.annotations.Nullable;

/**
 * The one way in for every kind of file: decompressed, as UTF-8, and cut at line ends of any style.
 * It is read by lines, by chunks of lines, or first one and then the other. Bytes that are not UTF-8
 * pass through, since they may be in a comment.
 */
public final class TextInput implements Closeable {
    private static final int CHUNK_BYTES = 1 << 17;

    private final String name;
    private final InputStream content;
    private final Chunk current = new Chunk();
    private int position;
    private long line;
    private byte[] unfinishedLine = new byte[0];
    private boolean ended;
    private boolean lacksLastLineEnd;

    /** Starts on a stream, which stays the caller's to close. */
    public TextInput(InputStream stream, String name, @Nullable Charset encoding) throws IOException {
        this.name = name;
        content = Decoding.toUtf8(stream, name, encoding);
    }

    /** Opens a file or a pipe, with a plain message if there is none. */
    public static InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new FormatException(file.toString(), 0, "this is a folder, not a file");
        }
        if (!file.getFileSystem().equals(FileSystems.getDefault())) {
            return Files.newInputStream(file);
        }
        try {
            // A channel would load two dozen more classes.
            return new FileInputStream(file.toFile());
        } catch (FileNotFoundException e) {
            throw Files.notExists(file) ? new NoSuchFileException(file.toString(), null, "no such file") : e;
        }
    }

    public String name() {
        return name;
    }

    /** The number of the line that was read last. */
    public long line() {
        return line;
    }

    /** A fault of the line that was read last. */
    public FormatException fault(String reason) {
        return new FormatException(name, line, reason);
    }

    /** Whether the file, once read to its end, stopped in the middle of a line. */
    public boolean lacksLastLineEnd() {
        return lacksLastLineEnd;
    }

    /** Whether one chunk holds all that is left, so that threads would not help. */
    public boolean isNearEnd() throws IOException {
        return !hasUnreadLines() || ended;
    }

    public void stopIfInterrupted(Thread caller) throws InterruptedIOException {
        if (caller.isInterrupted()) {
            throw new InterruptedIOException("reading " + name + " was interrupted");
        }
    }

    /** The starts of the next lines that are neither empty nor a comment, which stay unread. */
    public List<String> previewLines(int most, int longest) throws IOException {
        hasUnreadLines();
        List<String> lines = new ArrayList<>();
        int start = position;
        // Long lines tell no more than short ones, and are slow to walk in a cold JVM.
        while (start < current.length
                && lines.size() < most
                && (lines.size() < 2 || start - position < most * longest)) {
            int end = current.endOfLine(start);
            if (end > start && current.bytes[start] != '#') {
                lines.add(new String(current.bytes, start, Math.min(longest, end - start), StandardCharsets.UTF_8));
            }
            start = current.nextLine(end);
        }
        return lines;
    }

    /** Takes in more lines, until this many bytes or the whole file can be previewed. */
    public void lookAhead(int bytes) throws IOException {
        Chunk next = new Chunk();
        while (current.length - position < bytes && fill(next)) {
            current.bytes = Arrays.copyOf(current.bytes, current.length + next.length);
            System.arraycopy(next.bytes, 0, current.bytes, current.length, next.length);
            current.length += next.length;
        }
    }

    /** The next lines, as far as they have been taken in, which stay unread. */
    public String preview(int longest) throws IOException {
        hasUnreadLines();
        return new String(
                current.bytes, position, Math.min(longest, current.length - position), StandardCharsets.UTF_8);
    }

    /** The next line without its end, or null after the last. */
    public @Nullable String readLine() throws IOException {
        if (!hasUnreadLines()) {
            return null;
        }
        int end = current.endOfLine(position);
        String text = new String(current.bytes, position, end - position, StandardCharsets.UTF_8);
        position = current.nextLine(end);
        line++;
        return text;
    }

    /** The words of the next line that has any outside a comment, or none after the last. */
    public List<String> readWords() throws IOException {
        for (String text = readLine(); text != null; text = readLine()) {
            List<String> words = Tokens.split(text);
            if (!words.isEmpty()) {
                return words;
            }
        }
        return List.of();
    }

    /** Fills a chunk with the next lines, which the caller counts. Returns false after the last. */
    public boolean read(Chunk chunk) throws IOException {
        if (position == current.length) {
            return fill(chunk);
        }
        chunk.bytes = Arrays.copyOfRange(current.bytes, position, current.length);
        chunk.length = chunk.bytes.length;
        position = current.length;
        return true;
    }

    private boolean hasUnreadLines() throws IOException {
        if (position == current.length) {
            position = 0;
            fill(current);
        }
        return position < current.length;
    }

    private boolean fill(Chunk chunk) throws IOException {
        chunk.length = 0;
        if (ended) {
            return false;
        }
        int size = unfinishedLine.length;
        int wanted = Math.max(CHUNK_BYTES, 2 * size);
        byte[] bytes = chunk.bytes.length > wanted ? chunk.bytes : new byte[wanted + 1];
        System.arraycopy(unfinishedLine, 0, bytes, 0, size);
        while (true) {
            wanted = Math.min(wanted, Limits.LINE_BYTES + 2);
            size += content.readNBytes(bytes, size, wanted - size);
            ended = size < wanted;
            chunk.length = ended ? endLastLine(bytes, size) : afterLastLineEnd(bytes, size);
            if (ended || chunk.length > 0) {
                break;
            }
            if (size > Limits.LINE_BYTES + 1) {
                throw new FormatException(
                        name, 0, "a line is longer than " + (Limits.LINE_BYTES >> 20) + " MB; is this a binary file?");
            }
            wanted = Math.min(2 * wanted, Limits.LINE_BYTES + 2);
            bytes = Arrays.copyOf(bytes, wanted + 1);
        }
        chunk.bytes = bytes;
        unfinishedLine = Arrays.copyOfRange(bytes, Math.min(chunk.length, size), size);
        return chunk.length > 0;
    }

    private int endLastLine(byte[] bytes, int size) {
        if (size == 0 || Chunk.isLineEnd(bytes[size - 1])) {
            return size;
        }
        lacksLastLineEnd = true;
        bytes[size] = '\n';
        return size + 1;
    }

    private static int afterLastLineEnd(byte[] bytes, int size) {
        // A return in the last byte may be half of a pair.
        int end = bytes[size - 1] == '\r' ? size - 1 : size;
        while (end > 0 && !Chunk.isLineEnd(bytes[end - 1])) {
            end--;
        }
        return end;
    }

    @Override
    public void close() throws IOException {
        content.close();
    }
}
