package org.hingesvm.benchmarks.race;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.hingesvm.Dataset;
import org.hingesvm.FormatException;
import org.hingesvm.Model;
import org.hingesvm.benchmarks.race.Contender.Role;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Races whole processes from a cold start. */
@Command(name = "race", description = "Race Hinge against its peers, whole process against whole process.")
public final class Race implements Callable<Integer> {
    private static final String STOCK = "svm-train -m 4000";

    /** The script does not search the path for its trainer. */
    private static final String GRID =
            "exec svm-grid -svmtrain \"$(command -v svm-train)\" -gnuplot null -out null \"$1\"";

    enum Suite {
        kernel,
        linear,
        predict,
        tune,
        start
    }

    @Parameters(paramLabel = "DATA", description = "The folder that holds the data sets.")
    private Path folder = Path.of(".");

    @Option(names = "--suites", split = ",", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    private List<Suite> suites = List.of(Suite.values());

    @Option(
            names = "--case",
            paramLabel = "FILE:C:GAMMA",
            description = "Race this in place of the kernel suite's cases.")
    private List<String> ownCases = new ArrayList<>();

    @Option(names = "--peer", paramLabel = "NAME=COMMAND", description = "A trainer that takes LIBSVM's arguments.")
    private Map<String, String> peers = new LinkedHashMap<>();

    @Option(names = "--linear-peer", paramLabel = "NAME=COMMAND", description = "The same, for the linear suite.")
    private Map<String, String> linearPeers = new LinkedHashMap<>();

    @Option(
            names = "--predictor",
            paramLabel = "NAME=COMMAND",
            description = "A predictor that takes LIBSVM's arguments.")
    private Map<String, String> predictors = new LinkedHashMap<>();

    @Option(names = "--runs", description = "Runs of each command. Default: ${DEFAULT-VALUE}.")
    private int runs = 5;

    @Option(names = "--seconds", description = "Stop repeating a command after this long. Default: ${DEFAULT-VALUE}.")
    private double secondsEach = 12;

    /** For each of our contenders in the present suite, its lead over the fastest rival on each case. */
    private final Map<String, List<Double>> leads = new LinkedHashMap<>();

    @FunctionalInterface
    private interface GapOf {
        String text(Contender contender) throws IOException;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        folder = folder.toAbsolutePath();
        try (Stopwatch watch = new Stopwatch()) {
            // The first run of the launcher builds the jar and its class archive.
            watch.time(Contender.hinge("hinge", "train").with(sample(), watch.file("first.model")), new Timings());
            for (Suite suite : suites) {
                Timings.printHeader(suite.name(), "Command", "Median s", "Runs", "Lead", "Peak MB", "True gap");
                run(suite, watch);
                printMeanLeads();
            }
        }
        return 0;
    }

    private static Path sample() {
        return Path.of(System.getProperty("hinge.home"), "datasets", "heart_scale")
                .toAbsolutePath();
    }

    private void run(Suite suite, Stopwatch watch) throws IOException, InterruptedException {
        switch (suite) {
            case kernel -> raceKernels(watch);
            case linear -> raceLinear(watch);
            case predict -> racePrediction(watch);
            case tune -> raceTuning(watch);
            case start -> raceStart(watch);
        }
    }

    /** The given peers as rivals. Stock LIBSVM is a rival only if there are no others, or else shown if asked. */
    private static List<Contender> rivals(Map<String, String> given, String stock, boolean showStock) {
        List<Contender> rivals = new ArrayList<>();
        given.forEach((name, command) -> rivals.add(Contender.peer(name, Role.RIVAL, command)));
        if (showStock || given.isEmpty()) {
            rivals.add(Contender.peer("stock", given.isEmpty() ? Role.RIVAL : Role.SHOWN, stock));
        }
        return rivals;
    }

    private void raceKernels(Stopwatch watch) throws IOException, InterruptedException {
        List<Case> cases = ownCases.isEmpty()
                ? Stream.concat(Case.HEADLINE.stream(), Case.OTHER_KERNEL.stream())
                        .toList()
                : ownCases.stream().map(Case::parse).toList();
        for (Case each : cases) {
            List<Contender> field = new ArrayList<>(List.of(Contender.hinge("hinge", "train")));
            boolean headline = Case.HEADLINE.contains(each);
            if (headline) {
                for (String solver : List.of("p2gp", "bb", "apg")) {
                    field.add(Contender.hinge("hinge " + solver, "train", "--solver", solver));
                }
                field.add(Contender.hinge("hinge -m 100", "train", "-m", "100"));
            }
            field.addAll(rivals(peers, STOCK, headline));
            field.replaceAll(contender -> contender.with(each.flags()));
            raceTraining(each, field, watch);
        }
    }

    private void raceLinear(Stopwatch watch) throws IOException, InterruptedException {
        for (Case each : Case.HEADLINE.stream().map(Case::linear).toList()) {
            List<Contender> field = new ArrayList<>(List.of(
                    Contender.hinge("hinge", "train"), Contender.hinge("hinge p2gp", "train", "--solver", "p2gp")));
            field.addAll(rivals(linearPeers, STOCK, true));
            field.replaceAll(contender -> contender.with(each.flags()));
            field.add(
                    Contender.peer("liblinear", Role.SHOWN, "liblinear-train -s 3 -B 1 -c " + Case.text(each.cost())));
            raceTraining(each, field, watch);
        }
    }

    private void raceTraining(Case each, List<Contender> field, Stopwatch watch)
            throws IOException, InterruptedException {
        Path file = folder.resolve(each.file());
        field.replaceAll(contender -> contender.with(file, watch.file(contender.name() + ".model")));
        Map<Contender, Timings> results = watch.interleave(field, runs, secondsEach);
        Dataset data = Dataset.read(file);
        print(each.name(), results, contender -> gapText(watch.file(contender.name() + ".model"), data, each.cost()));
    }

    private static String gapText(Path modelFile, Dataset data, double cost) throws IOException {
        try {
            OptionalDouble gap = TrueGap.of(Model.read(modelFile), data, cost);
            return gap.isPresent() ? String.format(Locale.ROOT, "%.5f", gap.getAsDouble()) : "vectors are not rows";
        } catch (FormatException notLibsvm) {
            return "no dual";
        }
    }

    private void racePrediction(Stopwatch watch) throws IOException, InterruptedException {
        for (Case each : Case.HEADLINE) {
            Path model = watch.file("shared.model");
            watch.time(
                    Contender.hinge("hinge", "train").with(each.flags()).with(folder.resolve(each.file()), model),
                    new Timings());
            List<Contender> field = new ArrayList<>(List.of(Contender.hinge("hinge", "predict")));
            field.addAll(rivals(predictors, "svm-predict", true));
            field.replaceAll(
                    contender -> contender.with(folder.resolve(each.file() + ".t"), model, watch.file("labels")));
            print(each.name(), watch.interleave(field, runs, secondsEach), contender -> "");
        }
    }

    private void raceTuning(Stopwatch watch) throws IOException, InterruptedException {
        Path file = folder.resolve("a1a");
        List<Contender> field = List.of(
                Contender.hinge("hinge", "tune").with(file, watch.file("tuned.model")),
                new Contender("svm-grid", Role.RIVAL, List.of("sh", "-c", GRID, "sh")).with(file));
        print("a1a", watch.interleave(field, runs, secondsEach), contender -> "");
    }

    private void raceStart(Stopwatch watch) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classes = Path.of(System.getProperty("hinge.home"), "integrations/benchmarks/target/classes")
                .toString();
        List<Contender> field = List.of(
                Contender.hinge("hinge", "train").with(sample(), watch.file("heart.model")),
                new Contender("idle JVM", Role.RIVAL, List.of(java, "-cp", classes, Idle.class.getName())));
        print("heart_scale", watch.interleave(field, 3 * runs, secondsEach), contender -> "");
    }

    private void print(String caseName, Map<Contender, Timings> results, GapOf gaps) throws IOException {
        double fastestRival = results.entrySet().stream()
                .filter(result -> result.getKey().role() == Role.RIVAL)
                .mapToDouble(result -> result.getValue().median())
                .min()
                .orElseThrow();
        for (Map.Entry<Contender, Timings> result : results.entrySet()) {
            Contender contender = result.getKey();
            Timings timings = result.getValue();
            double lead = fastestRival / timings.median();
            if (contender.role() == Role.OURS) {
                leads.computeIfAbsent(contender.name(), first -> new ArrayList<>())
                        .add(lead);
            }
            Timings.printRow(
                    "%s | %s | %.2f | %d | %.1f× | %.0f | %s",
                    caseName,
                    contender.name(),
                    timings.median(),
                    timings.runs(),
                    lead,
                    timings.peakMegabytes(),
                    gaps.text(contender));
        }
    }

    private void printMeanLeads() {
        leads.forEach((name, all) -> Timings.printRow(
                "geometric mean | %s | | | %.1f× | |",
                name, Math.exp(all.stream().mapToDouble(Math::log).average().orElseThrow())));
        leads.clear();
    }
}
