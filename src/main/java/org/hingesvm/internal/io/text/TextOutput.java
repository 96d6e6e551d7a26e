package org.hingesvm.internal.io.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/**
 * Buffered UTF-8 text whose numbers read back exactly. A number gets the first of 15, 16 and 17
 * digits that is sure to do so, less trailing zeros. {@code Double.toString} is slower, and its digits
 * differ between Java versions.
 */
public final class TextOutput {
    private static final int LONGEST_NUMBER = 32;
    private static final int SHORT_FRACTION = 8;

    private final OutputStream stream;
    private final byte[] buffer = new byte[1 << 16];
    private int size;

    public TextOutput(OutputStream stream) {
        this.stream = stream;
    }

    public TextOutput text(String text) throws IOException {
        for (byte unit : text.getBytes(StandardCharsets.UTF_8)) {
            symbol((char) unit);
        }
        return this;
    }

    /** Writes an ASCII character. */
    public TextOutput symbol(char symbol) throws IOException {
        makeRoom();
        buffer[size++] = (byte) symbol;
        return this;
    }

    /** Writes a number that is 0 or more. */
    public TextOutput count(int count) throws IOException {
        makeRoom();
        putDigits(count, length(count));
        return this;
    }

    /** Writes a finite number. */
    public TextOutput number(double value) throws IOException {
        makeRoom();
        if (Double.doubleToRawLongBits(value) < 0) {
            buffer[size++] = '-';
        }
        double magnitude = Math.abs(value);
        int whole = (int) magnitude;
        if (whole == magnitude) {
            putDigits(whole, length(whole));
        } else {
            putFraction(magnitude);
        }
        return this;
    }

    public void flush() throws IOException {
        drain();
        stream.flush();
    }

    private void makeRoom() throws IOException {
        if (size > buffer.length - LONGEST_NUMBER) {
            drain();
        }
    }

    private void drain() throws IOException {
        stream.write(buffer, 0, size);
        size = 0;
    }

    private void putFraction(double magnitude) {
        double scale = Decimals.exactPower(SHORT_FRACTION);
        long digits = (long) (magnitude * scale + 0.5);
        if (magnitude < 1e7 && (double) digits / scale == magnitude) {
            putDecimal(digits, -SHORT_FRACTION);
        } else {
            putLongFraction(magnitude);
        }
    }

    private void putLongFraction(double magnitude) {
        if (!Double.isFinite(magnitude)) {
            throw new IllegalArgumentException("a number in a file must be finite, but is " + magnitude);
        }
        long bits = Double.doubleToRawLongBits(magnitude);
        long significand = magnitude < Double.MIN_NORMAL ? bits : (bits & ((1L << 52) - 1)) | (1L << 52);
        int padding = Long.numberOfLeadingZeros(significand);
        int unit = Math.max(Math.getExponent(magnitude), Double.MIN_EXPONENT) - 52 - padding;
        // 78913 / 2^18 is log10(2), so this leaves 18 or 19 digits before the point.
        int power = (((unit + Long.SIZE - 1) * 78_913) >> 18) - 17;
        long digits = PowersOfTen.multiply(significand << padding, -power) >>> -(unit + PowersOfTen.shift(-power));
        if (digits >= 1_000_000_000_000_000_000L) {
            digits /= 10;
            power++;
        }
        if (Decimals.nearest((digits + 500) / 1000, power + 3) == magnitude) {
            putDecimal((digits + 500) / 1000, power + 3);
        } else if (Decimals.nearest((digits + 50) / 100, power + 2) == magnitude) {
            putDecimal((digits + 50) / 100, power + 2);
        } else {
            putDecimal((digits + 5) / 10, power + 1);
        }
    }

    private void putDecimal(long paddedDigits, int paddedPower) {
        long digits = paddedDigits;
        int power = paddedPower;
        for (; digits % 10 == 0; digits /= 10) {
            power++;
        }
        int length = length(digits);
        int beforePoint = length + power;
        if (beforePoint < -4 || beforePoint > 17) {
            putWithPoint(digits, length, 1);
            putExponent(beforePoint - 1);
        } else if (power < 0) {
            int wholeLength = Math.max(beforePoint, 1);
            putWithPoint(digits, wholeLength - power, wholeLength);
        } else {
            putDigits(digits * (long) Decimals.exactPower(power), beforePoint);
        }
    }

    private void putExponent(int exponent) {
        buffer[size++] = 'e';
        buffer[size++] = (byte) (exponent < 0 ? '-' : '+');
        putDigits(Math.abs(exponent), Math.max(2, length(Math.abs(exponent))));
    }

    private void putWithPoint(long digits, int length, int beforePoint) {
        int start = size;
        if (beforePoint < length) {
            size++;
        }
        putDigits(digits, length);
        if (beforePoint < length) {
            for (int at = start; at < start + beforePoint; at++) {
                buffer[at] = buffer[at + 1];
            }
            buffer[start + beforePoint] = '.';
        }
    }

    private void putDigits(long digits, int length) {
        long rest = digits;
        for (int at = size + length - 1; at >= size; at--) {
            long tens = rest / 10;
            buffer[at] = (byte) ('0' + rest - 10 * tens);
            rest = tens;
        }
        size += length;
    }

    private static int length(long digits) {
        int length = 1;
        for (long limit = 10; digits >= limit; limit *= 10) {
            length++;
        }
        return length;
    }
}
