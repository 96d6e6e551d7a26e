package org.hingesvm.benchmarks.race;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The repeated measurements of one contender on one case. */
final class Timings {
    private final List<Double> seconds = new ArrayList<>();
    private double peakMegabytes;

    void add(double time, double megabytes) {
        seconds.add(time);
        peakMegabytes = Math.max(peakMegabytes, megabytes);
    }

    int runs() {
        return seconds.size();
    }

    double total() {
        return seconds.stream().mapToDouble(Double::doubleValue).sum();
    }

    double median() {
        List<Double> sorted = seconds.stream().sorted().toList();
        return (sorted.get((runs() - 1) / 2) + sorted.get(runs() / 2)) / 2;
    }

    /** The largest of any run. */
    double peakMegabytes() {
        return peakMegabytes;
    }

    /** Prints one line of a Markdown table. */
    static void printRow(String format, Object... cells) {
        System.out.println(String.format(Locale.ROOT, "| " + format + " |", cells));
    }

    static void printHeader(String... titles) {
        System.out.println("\n| " + String.join(" | ", titles) + " |\n" + "|---".repeat(titles.length) + "|");
    }
}
