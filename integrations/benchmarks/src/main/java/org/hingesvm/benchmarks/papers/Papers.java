package org.hingesvm.benchmarks.papers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code bench papers}. */
@Command(name = "papers", description = "Reruns the papers' experiments: Markdown tables and performance profiles.")
public final class Papers implements Callable<Integer> {
    private enum Experiment {
        P2GP,
        BB,
        BB_SVM,
        EIGEN,
        APG,
        RAS
    }

    @Parameters(paramLabel = "EXPERIMENT", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    private List<Experiment> chosen = new ArrayList<>();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder of a1a, a2a, a3a, a9a, w8a and ijcnn1, for APG and BB_SVM. Default: datasets.")
    private Path data = Path.of("datasets");

    @Option(names = "--out", paramLabel = "DIR", description = "Where the picture goes. Default: target/papers.")
    private Path out = Path.of("target", "papers");

    @Override
    public Integer call() throws IOException {
        List<Experiment> experiments = chosen.isEmpty() ? List.of(Experiment.values()) : chosen;
        for (Experiment experiment : experiments) {
            for (String name : filesFor(experiment)) {
                if (!Files.isRegularFile(data.resolve(name))) {
                    System.err.println(experiment + " needs " + data.resolve(name) + ". Name its folder with --data.");
                    return 1;
                }
            }
        }
        for (Experiment experiment : experiments) {
            System.out.println(run(experiment));
        }
        return 0;
    }

    private static List<String> filesFor(Experiment experiment) {
        return switch (experiment) {
            case BB_SVM -> BbExperiments.DATA_SETS;
            case APG -> ProximalExperiment.DATA_SETS;
            default -> List.of();
        };
    }

    private Table run(Experiment experiment) throws IOException {
        return switch (experiment) {
            case P2GP ->
                new P2gpExperiment(10_000).run(Files.createDirectories(out).resolve("p2gp-profiles.png"));
            case BB -> BbExperiments.onDiagonalQuadratics();
            case EIGEN -> BbExperiments.onEigenvalues();
            case BB_SVM -> BbExperiments.onSvms(data);
            case APG -> ProximalExperiment.run(data);
            case RAS -> ActiveSetExperiment.run();
        };
    }
}
