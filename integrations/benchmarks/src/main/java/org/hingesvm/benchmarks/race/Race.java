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

    private static final List<String> SOLVERS = List.of("p2gp", "bb", "apg");

    private static final List<Prediction> HEAVY_PREDICTIONS = List.of(
            new Prediction("mnist.t", Case.MNIST, DataFile.whole("mnist.t")),
            new Prediction("covtype-last-100k", Case.COVTYPE, DataFile.last(100_000, "covtype")));

    /** The script does not search the path for its trainer. */
    private static final String GRID =
            "exec svm-grid -svmtrain \"$(command -v svm-train)\" -gnuplot null -out null \"$1\"";

    enum Suite {
        kernel("True gap"),
        linear("True gap"),
        predict("Labels unlike Hinge's"),
        tune("Best score"),
        start(""),
        heavy("True gap"),
        heavy_solvers("True gap"),
        heavy_predict("Labels unlike Hinge's");

        private final String evidence;

        Suite(String evidence) {
            this.evidence = evidence;
        }

        @Override
        public String toString() {
            return name().replace('_', '-');
        }
    }

    /** Rows to predict with the model of a case. */
    private record Prediction(String name, Case training, DataFile rows) {}

    @Parameters(paramLabel = "DATA", description = "The folder that holds the data sets, plain or as .xz or .bz2.")
    private Path folder = Path.of(".");

    @Option(
            names = "--suites",
            split = ",",
            description =
                    "Any of ${COMPLETION-CANDIDATES}. Default: all but the heavy ones, which race only the peers that"
                            + " are given.")
    private List<Suite> suites = List.of(Suite.kernel, Suite.linear, Suite.predict, Suite.tune, Suite.start);

    @Option(
            names = "--case",
            paramLabel = "FILE:C:GAMMA",
            description = "Race this in place of the kernel suite's cases.")
    private List<String> ownCases = new ArrayList<>();

    @Option(
            names = "--peer",
            paramLabel = "NAME=COMMAND",
            description = "A trainer that takes LIBSVM's arguments. 'PATH/hinge train' also races each named solver.")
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

    @Option(
            names = "--gap-sample",
            paramLabel = "ROWS",
            description = "The true gap covers all free variables and this many others. Default: ${DEFAULT-VALUE}.")
    private int gapSample = 60_000;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (gapSample < 1) {
            throw new IllegalArgumentException("--gap-sample must be 1 or more, but is " + gapSample);
        }
        folder = folder.toAbsolutePath();
        requireHeavyFiles();
        try (Stopwatch watch = new Stopwatch()) {
            watch.prepareLauncher();
            for (Contender peer : Stream.of(peers, linearPeers)
                    .flatMap(given -> rivals(given).stream())
                    .toList()) {
                if (peer.takesSolver()) {
                    watch.prepareLauncher(peer);
                }
            }
            for (Suite suite : suites) {
                Scoreboard board = new Scoreboard();
                board.printHeader(suite.toString(), suite.evidence);
                switch (suite) {
                    case kernel -> raceKernels(watch, board);
                    case linear -> raceLinear(watch, board);
                    case predict -> raceTestFiles(watch, board);
                    case tune -> raceTuning(watch, board);
                    case start -> raceStart(watch, board);
                    case heavy -> raceHeavy(Case.HEAVY, trainers(rivals(peers)), watch, board);
                    case heavy_solvers ->
                        raceHeavy(Case.HEAVY_SOLVERS, bySolver(trainers(rivals(peers)), SOLVERS), watch, board);
                    case heavy_predict -> racePrediction(HEAVY_PREDICTIONS, rivals(predictors), watch, board);
                }
                board.printMeanLeads();
            }
        }
        return 0;
    }

    /** A missing file should not show only after minutes of racing. */
    private void requireHeavyFiles() throws IOException {
        for (Suite suite : suites) {
            Stream<DataFile> files = switch (suite) {
                case heavy -> Case.HEAVY.stream().map(Case::file);
                case heavy_solvers -> Case.HEAVY_SOLVERS.stream().map(Case::file);
                case heavy_predict ->
                    HEAVY_PREDICTIONS.stream()
                            .flatMap(each -> Stream.of(each.training().file(), each.rows()));
                default -> Stream.empty();
            };
            for (DataFile file : files.toList()) {
                file.find(folder);
            }
        }
    }

    private static List<Contender> trainers(List<Contender> rivals) {
        return Stream.concat(Stream.of(Contender.hinge("hinge", "train")), rivals.stream())
                .toList();
    }

    /** Each Hinge once with each of the solvers, and then the other trainers as they are. */
    static List<Contender> bySolver(List<Contender> trainers, List<String> solvers) {
        Stream<Contender> named = solvers.stream()
                .flatMap(solver ->
                        trainers.stream().filter(Contender::takesSolver).map(each -> each.withSolver(solver)));
        return Stream.concat(named, trainers.stream().filter(each -> !each.takesSolver()))
                .toList();
    }

    /** The same, after each Hinge with its own choice of solver. */
    private static List<Contender> withSolvers(List<Contender> trainers, List<String> solvers) {
        return Stream.concat(trainers.stream().filter(Contender::takesSolver), bySolver(trainers, solvers).stream())
                .toList();
    }

    private static List<Contender> rivals(Map<String, String> given) {
        return given.entrySet().stream()
                .map(peer -> Contender.peer(peer.getKey(), Role.RIVAL, peer.getValue()))
                .toList();
    }

    /** The given peers as rivals. Stock LIBSVM is a rival only if there are no others, or else shown if asked. */
    private static List<Contender> rivals(Map<String, String> given, String stock, boolean showStock) {
        List<Contender> rivals = new ArrayList<>(rivals(given));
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
            boolean headline = Case.HEADLINE.contains(each);
            List<Contender> trainers = trainers(rivals(peers, STOCK, headline));
            List<Contender> field = new ArrayList<>(withSolvers(trainers, headline ? SOLVERS : List.of()));
            if (headline) {
                field.add(Contender.hinge("hinge -m 100", "train", "-m", "100"));
            }
            field.replaceAll(contender -> contender.with(each.flags()));
            raceTraining(each, field, watch, board);
        }
    }

    private void raceLinear(Stopwatch watch, Scoreboard board) throws IOException, InterruptedException {
        for (Case each : Case.HEADLINE.stream().map(Case::linear).toList()) {
            List<Contender> trainers = trainers(rivals(linearPeers, STOCK, true));
            List<Contender> field = new ArrayList<>(withSolvers(trainers, List.of("p2gp")));
            field.replaceAll(contender -> contender.with(each.flags()));
            field.add(
                    Contender.peer("liblinear", Role.SHOWN, "liblinear-train -s 3 -B 1 -c " + Case.text(each.cost())));
            raceTraining(each, field, watch, board);
        }
    }

    private void raceHeavy(List<Case> cases, List<Contender> trainers, Stopwatch watch, Scoreboard board)
            throws IOException, InterruptedException {
        for (Case each : cases) {
            List<Contender> field = new ArrayList<>(trainers);
            field.replaceAll(contender -> contender.with(each.flags()));
            raceTraining(each, field, watch, board);
        }
    }

    private void raceTraining(Case each, List<Contender> field, Stopwatch watch, Scoreboard board)
            throws IOException, InterruptedException {
        watch.clear();
        Path file = each.file().plain(folder, watch.file("training.rows"));
        field.replaceAll(contender -> contender.with(file, watch.file(contender, "model")));
        Map<Contender, Timings> results = watch.interleave(field, runs, secondsEach);
        Dataset data = Dataset.read(file);
        board.print(each.name(), results, contender -> gapText(watch.file(contender, "model"), data, each.cost()));
    }

    private String gapText(Path modelFile, Dataset data, double cost) throws IOException {
        try {
            return TrueGap.text(Model.read(modelFile), data, cost, gapSample);
        } catch (FormatException notLibsvm) {
            return "not a LIBSVM model";
        }
    }

    private void raceTestFiles(Stopwatch watch, Scoreboard board) throws IOException, InterruptedException {
        List<Prediction> cases = Case.HEADLINE.stream()
                .map(each -> new Prediction(
                        each.name(), each, DataFile.whole(each.file().name() + ".t")))
                .toList();
        racePrediction(cases, rivals(predictors, "svm-predict", true), watch, board);
    }

    private void racePrediction(List<Prediction> cases, List<Contender> rivals, Stopwatch watch, Scoreboard board)
            throws IOException, InterruptedException {
        for (Prediction each : cases) {
            watch.clear();
            Path model = watch.file("shared.model");
            Path training = each.training().file().plain(folder, watch.file("training.rows"));
            watch.time(
                    Contender.hinge("hinge", "train")
                            .with(each.training().flags())
                            .with(training, model),
                    new Timings());
            List<Contender> field = new ArrayList<>(List.of(Contender.hinge("hinge", "predict")));
            field.addAll(rivals);
            Path rows = each.rows().plain(folder, watch.file("test.rows"));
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
        watch.clear();
        Path file = DataFile.whole("a1a").plain(folder, watch.file("training.rows"));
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
