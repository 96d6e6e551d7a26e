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

    /** The file of a contender's own with this ending. */
    Path file(Contender contender, String ending) {
        return file(contender.name() + "." + ending);
    }

    /** Runs the launcher untimed, because its first run after a change builds the jar and its class archive. */
    void prepareLauncher() throws IOException, InterruptedException {
        prepareLauncher(Contender.hinge("hinge", "train"));
    }

    /** The same for any Hinge, so that a peer is not timed on its first run either. */
    void prepareLauncher(Contender trainer) throws IOException, InterruptedException {
        time(trainer.with(Checkout.TINY_DATA, file("first.model")), new Timings());
    }

    /** Runs the contenders in turn, again and again. One that has used up its seconds sits out the later turns. */
    Map<Contender, Timings> interleave(List<Contender> contenders, int runs, double secondsEach)
            throws IOException, InterruptedException {
        if (contenders.stream().map(Contender::name).distinct().count() < contenders.size()) {
            throw new IllegalArgumentException("two contenders have one name, and would overwrite each other's files");
        }
        Map<Contender, Timings> results = new LinkedHashMap<>();
        for (int run = 0; run < Math.max(1, runs); run++) {
            for (Contender contender : contenders) {
                Timings timings = results.computeIfAbsent(contender, first -> new Timings());
                if (run == 0 || timings.total() < secondsEach) {
                    time(contender, timings);
                }
            }
        }
        return results;
    }

    /** Runs a command once. It must succeed. */
    void time(Contender contender, Timings timings) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of("time", "-f", "%M", "-o", file("memory").toString()));
        command.addAll(contender.command());
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(file(contender, "out").toFile())
                .redirectError(file(contender, "err").toFile());
        long start = System.nanoTime();
        int status = builder.start().waitFor();
        double seconds = (System.nanoTime() - start) / 1e9;
        if (status != 0) {
            String printed = Files.readString(file(contender, "out")) + Files.readString(file(contender, "err"));
            throw new IOException(String.join(" ", contender.command()) + " exited with " + status + ":\n" + printed);
        }
        timings.add(seconds, Double.parseDouble(Files.readString(file("memory")).trim()) / KILOBYTES_PER_MEGABYTE);
    }

    /** The last line of a contender's latest standard output. */
    String lastLine(Contender contender) throws IOException {
        return Files.readString(file(contender, "out")).strip().lines().reduce("", (earlier, later) -> later);
    }

    /** Deletes every file, so that the result of one case cannot pass for that of the next. */
    void clear() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
    }

    @Override
    public void close() throws IOException {
        clear();
        Files.delete(folder);
    }
}
