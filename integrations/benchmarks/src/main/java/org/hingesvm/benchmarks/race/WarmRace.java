package org.hingesvm.benchmarks.race;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.hingesvm.Dataset;
import org.hingesvm.Model;
import org.hingesvm.Row;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.hingesvm.Training;
import org.hingesvm.benchmarks.text.Markdown;
import org.hingesvm.internal.simd.Backends;
import org.hingesvm.internal.train.Settings;
import org.hingesvm.libsvm.LibsvmBridge;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Races library calls within this JVM. */
@Command(name = "warm", description = "Race the library against LIBSVM's Java artifact in a warm JVM.")
public final class WarmRace implements Callable<Integer> {
    private static final int WARM_UP_ROWS = 3000;

    @Parameters(paramLabel = "DATA", description = "The folder that holds the data sets.")
    private Path folder = Path.of(".");

    @Option(names = "--runs", description = "Runs of each Hinge call. LIBSVM runs once. Default: ${DEFAULT-VALUE}.")
    private int runs = 5;

    @Override
    public Integer call() throws IOException {
        svm.svm_set_print_string_function(text -> {});
        System.out.println(Markdown.header("warm", "Call", "Median s", "Lead over Java LIBSVM", "True gap"));
        for (Case each : Case.HEADLINE) {
            race(each, Dataset.read(each.file().find(folder)));
        }
        return 0;
    }

    private void race(Case each, Dataset data) {
        svm_parameter parameter = parameter(each);
        Svm hinge = LibsvmBridge.toSvm(parameter);
        Map<String, Svm> calls = new LinkedHashMap<>();
        calls.put("hinge", hinge);
        calls.put("hinge, one thread", hinge.threads(1));
        calls.put("hinge, scalar loops", Settings.of(hinge).edited(draft -> draft.backend = Backends.scalar()));
        // These calls also warm the JVM, and every later one gives the same model.
        Map<String, String> gaps = new LinkedHashMap<>();
        calls.forEach((name, call) -> gaps.put(name, TrueGap.text(train(call, data), data, each.cost())));
        svm.svm_train(problem(evenSample(data)), parameter);

        Map<String, Timings> results = new LinkedHashMap<>();
        for (int run = 0; run < runs; run++) {
            calls.forEach((name, call) -> {
                long start = System.nanoTime();
                train(call, data);
                results.computeIfAbsent(name, first -> new Timings()).add(secondsSince(start), 0);
            });
        }
        svm_problem problem = problem(data);
        long start = System.nanoTime();
        svm_model theirModel = svm.svm_train(problem, parameter);
        double theirs = secondsSince(start);

        results.forEach((name, timings) -> print(each, name, timings.median(), theirs, gaps.getOrDefault(name, "")));
        print(
                each,
                "Java LIBSVM",
                theirs,
                theirs,
                TrueGap.text(LibsvmBridge.fromLibsvm(theirModel), data, each.cost()));
    }

    private static void print(Case each, String call, double seconds, double theirs, String gap) {
        System.out.println(Markdown.row(List.of(
                each.name(), call, Markdown.number(seconds, 2), Markdown.number(theirs / seconds, 1) + "×", gap)));
    }

    /** The first rows of a file may be all of one class, which would leave LIBSVM's solver cold. */
    private static Dataset evenSample(Dataset data) {
        int stride = Math.max(1, data.size() / WARM_UP_ROWS);
        return data.select(IntStream.iterate(0, row -> row < data.size(), row -> row + stride)
                .toArray());
    }

    private static Model train(Svm settings, Dataset data) {
        Training run = settings.train(data);
        if (run.report().status() != Status.CONVERGED) {
            throw new IllegalStateException("a run that did not converge cannot be timed");
        }
        return run.model();
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    private static svm_parameter parameter(Case each) {
        svm_parameter parameter = new svm_parameter();
        parameter.kernel_type = svm_parameter.RBF;
        parameter.gamma = each.gamma();
        parameter.C = each.cost();
        parameter.eps = 1e-3;
        parameter.shrinking = 1;
        parameter.cache_size = 4000;
        return parameter;
    }

    private static svm_problem problem(Dataset data) {
        svm_problem problem = new svm_problem();
        problem.l = data.size();
        problem.y = new double[problem.l];
        problem.x = new svm_node[problem.l][];
        for (int row = 0; row < problem.l; row++) {
            Row features = data.row(row);
            problem.y[row] = data.label(row);
            problem.x[row] = new svm_node[features.size()];
            for (int entry = 0; entry < features.size(); entry++) {
                svm_node node = new svm_node();
                node.index = features.index(entry);
                node.value = features.value(entry);
                problem.x[row][entry] = node;
            }
        }
        return problem;
    }
}
