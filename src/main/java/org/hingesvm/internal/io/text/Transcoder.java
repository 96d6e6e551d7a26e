package org.hingesvm.internal.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.hingesvm.FormatException;

/** Turns text of another encoding into UTF-8, so that the parsers know only one. */
final class Transcoder extends BlockStream {
    private final String name;
    private final Charset encoding;
    private final Reader reader;
    private final char[] decoded = new char[1 << 13];
    private ByteBuffer encoded = ByteBuffer.allocate(0);

    Transcoder(InputStream source, String name, Charset encoding) {
        this.name = name;
        this.encoding = encoding;
        reader = new InputStreamReader(source, encoding.newDecoder());
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (!encoded.hasRemaining() && !refill()) {
            return -1;
        }
        int count = Math.min(length, encoded.remaining());
        encoded.get(into, offset, count);
        return count;
    }

    private boolean refill() throws IOException {
        try {
            int count = reader.read(decoded, 0, decoded.length - 1);
            if (count < 0) {
                return false;
            }
            if (Character.isHighSurrogate(decoded[count - 1])) {
                count += Math.max(0, reader.read(decoded, count, 1));
            }
            encoded = StandardCharsets.UTF_8.encode(CharBuffer.wrap(decoded, 0, count));
            return true;
        } catch (CharacterCodingException e) {
            throw new FormatException(
                    name,
                    0,
                    "the file is cut short, binary or not " + encoding
                            + " text; ReadOptions.encoding names another encoding");
        }
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
