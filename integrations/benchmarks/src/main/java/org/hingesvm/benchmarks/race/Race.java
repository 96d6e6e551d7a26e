package org.hingesvm.benchmarks.race;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
        kernel("True gap"),
        linear("True gap"),
        predict("Labels unlike Hinge's"),
        tune("Best score"),
        start("");

        private final String evidence;

        Suite(String evidence) {
            this.evidence = evidence;
        }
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

    @Override
    public Integer call() throws IOException, InterruptedException {
        folder = folder.toAbsolutePath();
        try (Stopwatch watch = new Stopwatch()) {
            watch.prepareLauncher();
            for (Suite suite : suites) {
                Scoreboard board = new Scoreboard();
                board.printHeader(suite.name(), suite.evidence);
                switch (suite) {
                    case kernel -> raceKernels(watch, board);
                    case linear -> raceLinear(watch, board);
                    case predict -> racePrediction(watch, board);
                    case tune -> raceTuning(watch, board);
                    case start -> raceStart(watch, board);
                }
                board.printMeanLeads();
            }
        }
        return 0;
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

    private void raceKernels(Stopwatch watch, Scoreboard board) throws IOException, InterruptedException {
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
            raceTraining(each, field, watch, board);
        }
    }

    private void raceLinear(Stopwatch watch, Scoreboard board) throws IOException, InterruptedException {
        for (Case each : Case.HEADLINE.stream().map(Case::linear).toList()) {
            List<Contender> field = new ArrayList<>(List.of(
                    Contender.hinge("hinge", "train"), Contender.hinge("hinge p2gp", "train", "--solver", "p2gp")));
            field.addAll(rivals(linearPeers, STOCK, true));
            field.replaceAll(contender -> contender.with(each.flags()));
            field.add(
                    Contender.peer("liblinear", Role.SHOWN, "liblinear-train -s 3 -B 1 -c " + Case.text(each.cost())));
            raceTraining(each, field, watch, board);
        }
    }

    private void raceTraining(Case each, List<Contender> field, Stopwatch watch, Scoreboard board)
            throws IOException, InterruptedException {
        watch.clear();
        Path file = folder.resolve(each.file());
        field.replaceAll(contender -> contender.with(file, watch.file(contender, "model")));
        Map<Contender, Timings> results = watch.interleave(field, runs, secondsEach);
        Dataset data = Dataset.read(file);
        board.print(each.name(), results, contender -> gapText(watch.file(contender, "model"), data, each.cost()));
    }

    private static String gapText(Path modelFile, Dataset data, double cost) throws IOException {
        try {
            return TrueGap.text(Model.read(modelFile), data, cost);
        } catch (FormatException notLibsvm) {
            return "not a LIBSVM model";
        }
    }

    private void racePrediction(Stopwatch watch, Scoreboard board) throws IOException, InterruptedException {
        for (Case each : Case.HEADLINE) {
            watch.clear();
            Path model = watch.file("shared.model");
            watch.time(
                    Contender.hinge("hinge", "train").with(each.flags()).with(folder.resolve(each.file()), model),
                    new Timings());
            List<Contender> field = new ArrayList<>(List.of(Contender.hinge("hinge", "predict")));
            field.addAll(rivals(predictors, "svm-predict", true));
            Path rows = folder.resolve(each.file() + ".t");
            field.replaceAll(contender -> contender.with(rows, model, watch.file(contender, "labels")));
            Path ours = watch.file(field.get(0), "labels");
            board.print(
                    each.name(),
                    watch.interleave(field, runs, secondsEach),
                    contender -> String.valueOf(Labels.differences(ours, watch.file(contender, "labels"))));
        }
    }

    /** Each program ends its output with the best accuracy that it found. */
    private void raceTuning(Stopwatch watch, Scoreboard board) throws IOException, InterruptedException {
        Path file = folder.resolve("a1a");
        List<Contender> field = List.of(
                Contender.hinge("hinge", "tune", "-q").with(file, watch.file("tuned.model")),
                new Contender("svm-grid", Role.RIVAL, List.of("sh", "-c", GRID, "sh")).with(file));
        board.print("a1a", watch.interleave(field, runs, secondsEach), watch::lastLine);
    }

    private void raceStart(Stopwatch watch, Scoreboard board) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classes = Checkout.BENCHMARK_CLASSES.toString();
        List<Contender> field = List.of(
                Contender.hinge("hinge", "train").with(Checkout.TINY_DATA, watch.file("heart.model")),
                new Contender("idle JVM", Role.RIVAL, List.of(java, "-cp", classes, Idle.class.getName())));
        board.print("heart_scale", watch.interleave(field, 3 * runs, secondsEach), contender -> "");
    }
}
