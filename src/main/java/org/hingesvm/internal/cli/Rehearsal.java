package org.hingesvm.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Goes through the usual commands on made-up rows, so that the launcher can archive the classes that they load. */
public final class Rehearsal {
    /** Enough for the vector loops, blocks, several threads and shrinking to come into play. */
    private static final int MANY_ROWS = 9000;

    private static final int FEW_ROWS = 90;
    private static final int FEATURES = 24;

    private Rehearsal() {}

    /** Takes an empty folder to work in. */
    public static void main(String[] words) throws IOException {
        Path folder = Path.of(words[0]);
        String large = writeRows(folder.resolve("large"), MANY_ROWS, 2);
        String small = writeRows(folder.resolve("small"), FEW_ROWS, 3);
        String model = folder.resolve("model").toString();
        String output = folder.resolve("output").toString();

        rehearse("train -t 0 -c 0.1", large, model);
        rehearse("predict", large, model, output);
        rehearse("train -q -g 400", large, model);
        rehearse("predict", large, model, output);
        rehearse("train -s 3 --scale", small, model);
        rehearse("predict", small, model, output);
        for (String solver : List.of("p2gp", "bb", "apg", "smo")) {
            rehearse("train -v 2 --solver " + solver, small);
        }
        Path indicators = Files.writeString(folder.resolve("indicators"), "0 1:1\n1 2:1\n");
        rehearse("train", indicators.toString(), model);
        rehearse("train -b 1 -w1 2", small, model);
        rehearse("tune -c 1,2 -g 1 -v 2 --report -", small, model);
        rehearse("auto -c 1,2 -g 1 -v 2 --holdout 0.2", small, model);
        rehearse("scale", small);
        Path preset = Files.writeString(folder.resolve("preset"), "cost = 2\n");
        rehearse("train --config", preset.toString(), large, model);
        Main.main(new String[] {"predict", large, model, output});
    }

    private static void rehearse(String flags, String... files) {
        List<String> words = new ArrayList<>(List.of(flags.split(" ", -1)));
        words.addAll(List.of(files));
        OutputStream nowhere = OutputStream.nullOutputStream();
        PrintStream err = new PrintStream(nowhere, true, StandardCharsets.UTF_8);
        Console console = new Console(InputStream.nullInputStream(), nowhere, err, true, new Interruption());
        if (Dispatcher.run(words, console) == ExitCode.ERROR) {
            throw new IllegalStateException("the rehearsal failed at " + words);
        }
    }

    /** Rows with dense, binary and rare features. */
    private static String writeRows(Path file, int rows, int classes) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < rows; row++) {
            int label = row % classes;
            text.append(label).append(" 1:").append((float) (label + random.nextGaussian() / 3));
            for (int feature = 2; feature <= FEATURES; feature++) {
                if (random.nextInt(feature * feature) < 2) {
                    text.append(' ').append(feature).append(":1");
                }
            }
            text.append('\n');
        }
        return Files.writeString(file, text).toString();
    }
}
