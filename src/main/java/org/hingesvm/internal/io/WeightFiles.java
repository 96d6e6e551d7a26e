package org.hingesvm.internal.io;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.hingesvm.FormatException;
import org.hingesvm.internal.io.text.NumberScanner;
import org.hingesvm.internal.io.text.TextInput;
import org.hingesvm.internal.io.text.Tokens;

/** Reads row weights, one to a line. */
public final class WeightFiles {
    private WeightFiles() {}

    /** Reads exactly as many weights as the data has rows. */
    public static double[] read(InputStream stream, String name, int rows) throws IOException {
        try (TextInput input = new TextInput(stream, name, null)) {
            DoubleArrayList weights = new DoubleArrayList();
            for (List<String> words = input.readWords(); !words.isEmpty(); words = input.readWords()) {
                if (weights.size() == rows) {
                    throw input.fault("there are more weights than the " + rows + " rows of the data");
                }
                weights.add(weight(String.join(" ", words), input));
            }
            if (weights.size() < rows) {
                String found = weights.isEmpty() ? "the file is empty" : "there are " + weights.size() + " weights";
                throw new FormatException(name, 0, found + ", but the data has " + rows + " rows");
            }
            return weights.toDoubleArray();
        }
    }

    private static double weight(String text, TextInput input) throws FormatException {
        double weight = NumberScanner.parse(text);
        if (!Double.isFinite(weight) || weight < 0) {
            throw input.fault("the weight " + Tokens.quote(text) + " "
                    + (Double.isFinite(weight) ? "is negative" : Tokens.whyNotANumber(text)));
        }
        return weight;
    }
}
