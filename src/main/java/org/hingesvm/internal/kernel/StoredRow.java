package org.hingesvm.internal.kernel;

import static org.hingesvm.internal.simd.Backend.FLOAT_START;

import org.hingesvm.internal.simd.Backend;

/** A kernel row in memory, in the precision that it was computed in, so storing it changes no value. */
sealed interface StoredRow {
    static StoredRow of(boolean singlePrecision, int length) {
        return singlePrecision ? new Floats(Backend.floats(length)) : new Doubles(new double[length]);
    }

    static long bytes(boolean singlePrecision, int length) {
        return (long) length * (singlePrecision ? Float.BYTES : Double.BYTES);
    }

    boolean isSinglePrecision();

    int length();

    default long bytes() {
        return bytes(isSinglePrecision(), length());
    }

    void write(double[] source, int sourceAt, int at, int count);

    /** Copies from a row of the same precision. */
    void copy(StoredRow source, int sourceAt, int at, int count);

    /** Adds {@code weight} times the values from {@code at} on to the start of the sums. */
    void addTo(double[] sums, double weight, int at, int count, Backend backend);

    /** Copies the values of some columns. */
    void gather(int[] columns, double[] out, int outAt);

    /** Keeps only the values of some ascending columns. */
    void compact(int[] columns);

    /** The row in double precision: its own array, or the buffer with as many values as that holds. */
    double[] doubles(double[] buffer, Backend backend);

    record Doubles(double[] values) implements StoredRow {
        @Override
        public boolean isSinglePrecision() {
            return false;
        }

        @Override
        public int length() {
            return values.length;
        }

        @Override
        public void write(double[] source, int sourceAt, int at, int count) {
            System.arraycopy(source, sourceAt, values, at, count);
        }

        @Override
        public void copy(StoredRow source, int sourceAt, int at, int count) {
            write(((Doubles) source).values, sourceAt, at, count);
        }

        @Override
        public void addTo(double[] sums, double weight, int at, int count, Backend backend) {
            backend.addScaled(weight, values, at, sums, count);
        }

        @Override
        public void gather(int[] columns, double[] out, int outAt) {
            for (int index = 0; index < columns.length; index++) {
                out[outAt + index] = values[columns[index]];
            }
        }

        @Override
        public void compact(int[] columns) {
            gather(columns, values, 0);
        }

        @Override
        public double[] doubles(double[] buffer, Backend backend) {
            return values;
        }
    }

    record Floats(float[] values) implements StoredRow {
        @Override
        public boolean isSinglePrecision() {
            return true;
        }

        @Override
        public int length() {
            return values.length - FLOAT_START;
        }

        @Override
        public void write(double[] source, int sourceAt, int at, int count) {
            for (int index = 0; index < count; index++) {
                values[FLOAT_START + at + index] = (float) source[sourceAt + index];
            }
        }

        @Override
        public void copy(StoredRow source, int sourceAt, int at, int count) {
            System.arraycopy(((Floats) source).values, FLOAT_START + sourceAt, values, FLOAT_START + at, count);
        }

        @Override
        public void addTo(double[] sums, double weight, int at, int count, Backend backend) {
            backend.addScaledFloats(weight, values, at, sums, count);
        }

        @Override
        public void gather(int[] columns, double[] out, int outAt) {
            for (int index = 0; index < columns.length; index++) {
                out[outAt + index] = values[FLOAT_START + columns[index]];
            }
        }

        @Override
        public void compact(int[] columns) {
            for (int index = 0; index < columns.length; index++) {
                values[FLOAT_START + index] = values[FLOAT_START + columns[index]];
            }
        }

        @Override
        public double[] doubles(double[] buffer, Backend backend) {
            backend.widen(values, 1, buffer.length, buffer, 0, 0);
            return buffer;
        }
    }
}
