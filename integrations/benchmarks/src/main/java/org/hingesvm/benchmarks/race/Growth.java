package org.hingesvm.benchmarks.race;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.hingesvm.Model;
import org.hingesvm.benchmarks.text.Markdown;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Measures how a whole run grows with the number of rows. */
@Command(name = "growth", description = "Measure time and memory as generated data grows, with a 100 MB cache.")
public final class Growth implements Callable<Integer> {
    private static final int FEATURES = 20;
    private static final double NOISE = 0.1;

    @Option(names = "--rows", split = ",", description = "Default: ${DEFAULT-VALUE}.")
    private List<Integer> sizes = List.of(50_000, 100_000, 200_000, 500_000);

    @Override
    public Integer call() throws IOException, InterruptedException {
        System.out.println(
                Markdown.header("Rows", "Support vectors", "Seconds", "ns for each vector × row", "Peak MB"));
        try (Stopwatch watch = new Stopwatch()) {
            watch.prepareLauncher();
            for (int rows : sizes) {
                Path data = watch.file("generated");
                Path model = watch.file("generated.model");
                generate(rows, data);
                Timings timings = new Timings();
                watch.time(
                        Contender.hinge("hinge", "train", "-m", "100", "-g", "0.1")
                                .with(data, model),
                        timings);
                int vectors = Model.read(model).supportVectorCount();
                System.out.println(Markdown.row(List.of(
                        rows,
                        vectors,
                        Markdown.number(timings.median(), 1),
                        Markdown.number(timings.median() * 1e9 / vectors / rows, 2),
                        Markdown.number(timings.peakMegabytes(), 0))));
            }
        }
        return 0;
    }

    /** Two classes that a curved, noisy boundary in the first few features divides. */
    private static void generate(int rows, Path file) throws IOException {
        Random random = new Random(1);
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            for (int row = 0; row < rows; row++) {
                double[] x = random.ints(FEATURES, -1000, 1001)
                        .mapToDouble(step -> step / 1000.0)
                        .toArray();
                out.write(x[0] + x[1] * x[2] + x[3] * x[3] - 0.33 + NOISE * random.nextGaussian() > 0 ? "1" : "-1");
                for (int feature = 0; feature < FEATURES; feature++) {
                    out.write(" " + (feature + 1) + ":" + x[feature]);
                }
                out.newLine();
            }
        }
    }
}
