package org.hingesvm.benchmarks.race;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Times whole processes, in a scratch folder that goes when it closes. Peak memory comes from GNU time. */
final class Stopwatch implements AutoCloseable {
    private static final double KILOBYTES_PER_MEGABYTE = 1024;

    private final Path folder;

    Stopwatch() throws IOException {
        folder = Files.createTempDirectory("hinge-race");
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    /** Runs the contenders in turn, again and again. One that has used up its seconds sits out the later turns. */
    Map<Contender, Timings> interleave(List<Contender> contenders, int runs, double secondsEach)
            throws IOException, InterruptedException {
        Map<Contender, Timings> results = new LinkedHashMap<>();
        for (int run = 0; run < runs; run++) {
            for (Contender contender : contenders) {
                Timings timings = results.computeIfAbsent(contender, first -> new Timings());
                if (timings.total() < secondsEach) {
                    time(contender, timings);
                }
            }
        }
        return results;
    }

    /** Runs a command once, and returns what it printed. It must succeed. */
    String time(Contender contender, Timings timings) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of("time", "-f", "%M", "-o", file("memory").toString()));
        command.addAll(contender.command());
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(file("output").toFile());
        long start = System.nanoTime();
        int status = builder.start().waitFor();
        double seconds = (System.nanoTime() - start) / 1e9;
        String printed = Files.readString(file("output"));
        if (status != 0) {
            throw new IOException(String.join(" ", contender.command()) + " exited with " + status + ":\n" + printed);
        }
        timings.add(seconds, Double.parseDouble(Files.readString(file("memory")).trim()) / KILOBYTES_PER_MEGABYTE);
        return printed;
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }
}
