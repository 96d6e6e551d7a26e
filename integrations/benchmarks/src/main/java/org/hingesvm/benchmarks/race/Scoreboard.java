package org.hingesvm.benchmarks.race;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.hingesvm.benchmarks.race.Contender.Role;
import org.hingesvm.benchmarks.text.Markdown;

/** Prints one suite's table, case by case. */
final class Scoreboard {
    /** For each of our contenders, its lead over the fastest rival on each case. */
    private final Map<String, List<Double>> leads = new LinkedHashMap<>();

    /** What shows that a contender did the work that it was timed on. */
    @FunctionalInterface
    interface Evidence {
        String of(Contender contender) throws IOException;
    }

    void printHeader(String suite, String evidence) {
        System.out.println("\n" + Markdown.header(suite, "Command", "Median s", "Runs", "Lead", "Peak MB", evidence));
    }

    void print(String caseName, Map<Contender, Timings> results, Evidence evidence) throws IOException {
        for (Map.Entry<Contender, Timings> result : results.entrySet()) {
            Contender contender = result.getKey();
            Timings timings = result.getValue();
            OptionalDouble lead = lead(contender, results);
            if (contender.role() == Role.OURS && lead.isPresent()) {
                leads.computeIfAbsent(contender.name(), first -> new ArrayList<>())
                        .add(lead.getAsDouble());
            }
            System.out.println(Markdown.row(List.of(
                    caseName,
                    contender.name(),
                    Markdown.number(timings.median(), 2),
                    timings.runs(),
                    lead.isPresent() ? Markdown.number(lead.getAsDouble(), 2) + "×" : "",
                    Markdown.number(timings.peakMegabytes(), 0),
                    evidence.of(contender))));
        }
    }

    /** How many times faster a contender is than its fastest rival, if it has one. */
    static OptionalDouble lead(Contender contender, Map<Contender, Timings> results) {
        double seconds = Objects.requireNonNull(results.get(contender)).median();
        return results.entrySet().stream()
                .filter(result -> result.getKey().isRivalOf(contender))
                .mapToDouble(result -> result.getValue().median() / seconds)
                .min();
    }

    /** Contenders that ran on different cases have means that do not compare, so each says how many it covers. */
    void printMeanLeads() {
        leads.forEach((name, all) -> {
            double mean = Math.exp(all.stream().mapToDouble(Math::log).average().orElseThrow());
            System.out.println(Markdown.row(
                    List.of("geometric mean of " + all.size(), name, "", "", Markdown.number(mean, 2) + "×", "", "")));
        });
    }
}
