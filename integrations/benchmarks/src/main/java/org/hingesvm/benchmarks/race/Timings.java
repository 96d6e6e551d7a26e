package org.hingesvm.benchmarks.race;

import java.util.ArrayList;
import java.util.List;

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
}
