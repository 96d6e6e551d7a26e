package org.hingesvm.internal.io.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.hingesvm.FormatException;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** The content of a compressed file. This class and its libraries load only when there is one. */
final class Archive extends BlockStream {
    private final String name;
    private final String kind;
    private final Counted packed;
    private final InputStream unpacked;
    private long unpackedBytes;

    private Archive(InputStream source, String name, String kind) throws IOException {
        this.name = name;
        this.kind = kind;
        packed = new Counted(source);
        InputStream buffered = new BufferedInputStream(packed, 1 << 16);
        try {
            unpacked = switch (kind) {
                case "gzip" ->
                    GzipCompressorInputStream.builder()
                            .setInputStream(buffered)
                            .setDecompressConcatenated(true)
                            .get();
                case "bzip2" -> new BZip2CompressorInputStream(buffered, true);
                default -> new XZInputStream(buffered, Limits.XZ_MEMORY_KB);
            };
        } catch (IOException | RuntimeException e) {
            throw damaged(name, kind, e);
        }
    }

    static InputStream unpack(InputStream source, String name, String kind) throws IOException {
        return new Archive(source, name, kind);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count;
        try {
            count = unpacked.read(into, offset, length);
        } catch (IOException | RuntimeException e) {
            throw damaged(name, kind, e);
        }
        unpackedBytes += Math.max(count, 0);
        if (unpackedBytes > Math.max(Limits.EXPANSION_ALLOWANCE_BYTES, Limits.EXPANSION_RATIO * packed.bytes)) {
            throw new FormatException(
                    name,
                    0,
                    "this " + kind + " archive expands more than " + Limits.EXPANSION_RATIO
                            + " times; if that is right, unpack it first");
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        unpacked.close();
    }

    private static FormatException damaged(String name, String kind, Exception cause) {
        String detail =
                cause instanceof IOException && cause.getMessage() != null ? " (" + cause.getMessage() + ")" : "";
        String problem = cause instanceof MemoryLimitException
                ? "needs more memory than xz -9; unpack it first"
                : "is cut short or damaged";
        FormatException fault = new FormatException(name, 0, "this " + kind + " archive " + problem + detail);
        fault.initCause(cause);
        return fault;
    }

    /** Counts the compressed bytes, and leaves their source open. */
    private static final class Counted extends BlockStream {
        private final InputStream source;
        private long bytes;

        Counted(InputStream source) {
            this.source = source;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = source.read(into, offset, length);
            bytes += Math.max(count, 0);
            return count;
        }
    }
}
