package org.hingesvm.internal.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.hingesvm.FormatException;
import org.jspecify.annotations.Nullable;

/** Looks at a file's first bytes, and undoes its compression and its encoding. */
final class Decoding {
    private static final int HEAD_BYTES = 512;

    private Decoding() {}

    /** The content as UTF-8. Closing the result leaves the source open. */
    static InputStream toUtf8(InputStream source, String name, @Nullable Charset declared) throws IOException {
        Peeked content = new Peeked(source, false);
        String compression = compression(content.head);
        if (compression != null) {
            content = new Peeked(Archive.unpack(content, name, compression), true);
        }
        refuseOtherContainers(content.head, name);
        Charset encoding = markedEncoding(content.head);
        if (encoding == null) {
            encoding = declared == null ? unmarkedEncoding(content.head) : declared;
        }
        if (content.head.startsWith("\u00ef\u00bb\u00bf")) {
            content.replayed = 3;
        }
        if (!encoding.equals(StandardCharsets.UTF_8)) {
            return new Transcoder(content, name, encoding);
        }
        if (isBinary(content.head)) {
            throw new FormatException(name, 0, "this is a binary file, not text");
        }
        return content;
    }

    private static boolean isBinary(String head) {
        int controls = 0;
        for (int at = 0; at < head.length(); at++) {
            controls += head.charAt(at) < '\t' ? 1 : 0;
        }
        return controls > 2 || head.indexOf(0) >= 0;
    }

    private static @Nullable String compression(String head) {
        if (head.startsWith("\u001f\u008b")) {
            return "gzip";
        }
        if (head.startsWith("BZh") && (head.startsWith("1AY&SY", 4) || head.startsWith("\u0017rE8", 4))) {
            return "bzip2";
        }
        return head.startsWith("\u00fd7zXZ") ? "xz" : null;
    }

    private static void refuseOtherContainers(String head, String name) throws FormatException {
        if (head.startsWith("PK\3\4") || head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            throw new FormatException(
                    name, 0, "this is a binary file, a zip archive or a workbook; unpack it or save it as CSV");
        }
        if (head.startsWith("ustar", 257) || head.startsWith("(\u00b5/\u00fd") || compression(head) != null) {
            throw new FormatException(name, 0, "this is a binary file, a tar, zstd or nested archive; unpack it first");
        }
    }

    private static @Nullable Charset markedEncoding(String head) {
        if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32");
        }
        if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
            return StandardCharsets.UTF_16;
        }
        return head.startsWith("\u00ef\u00bb\u00bf") ? StandardCharsets.UTF_8 : null;
    }

    /** Mostly ASCII text in UTF-16 has a zero in every other byte, and none in the rest. */
    private static Charset unmarkedEncoding(String head) {
        int[] zeros = new int[2];
        for (int at = head.indexOf(0); at >= 0; at = head.indexOf(0, at + 1)) {
            zeros[at % 2]++;
        }
        if (Math.min(zeros[0], zeros[1]) > 0 || zeros[0] + zeros[1] <= head.length() / 4) {
            return StandardCharsets.UTF_8;
        }
        return zeros[0] > 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    /** A stream whose first bytes can be seen before they are read, one to a character. */
    private static final class Peeked extends BlockStream {
        private final InputStream source;
        private final boolean owned;
        private final String head;
        private int replayed;

        Peeked(InputStream source, boolean owned) throws IOException {
            this.source = source;
            this.owned = owned;
            byte[] bytes = new byte[HEAD_BYTES];
            head = new String(bytes, 0, source.readNBytes(bytes, 0, HEAD_BYTES), StandardCharsets.ISO_8859_1);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (replayed == head.length()) {
                return replayed < HEAD_BYTES ? -1 : source.read(into, offset, length);
            }
            int count = Math.min(length, head.length() - replayed);
            System.arraycopy(head.getBytes(StandardCharsets.ISO_8859_1), replayed, into, offset, count);
            replayed += count;
            return count;
        }

        @Override
        public void close() throws IOException {
            if (owned) {
                source.close();
            }
        }
    }
}
