package org.hingesvm.benchmarks.race;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import libsvm.svm;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.hingesvm.Dataset;
import org.hingesvm.Row;
import org.hingesvm.Status;
import org.hingesvm.Svm;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.simd.Backend;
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
        Timings.printHeader("warm", "Call", "Median s", "Lead over Java LIBSVM");
        for (Case each : Case.HEADLINE) {
            race(each, Dataset.read(folder.resolve(each.file())));
        }
        return 0;
    }

    private void race(Case each, Dataset data) {
        svm_parameter parameter = parameter(each);
        Svm hinge = LibsvmBridge.toSvm(parameter);
        Map<String, Svm> calls = new LinkedHashMap<>();
        calls.put("hinge", hinge);
        calls.put("hinge, one thread", hinge.threads(1));
        calls.put("hinge, scalar loops", Settings.of(hinge).edited(draft -> draft.loops = Backend.scalar()));
        calls.values().forEach(call -> train(call, data));
        svm.svm_train(problem(data.select(Gather.all(WARM_UP_ROWS))), parameter);

        Map<String, Timings> results = new LinkedHashMap<>();
        for (int run = 0; run < runs; run++) {
            calls.forEach((name, call) ->
                    results.computeIfAbsent(name, first -> new Timings()).add(seconds(() -> train(call, data)), 0));
        }
        svm_problem problem = problem(data);
        double theirs = seconds(() -> svm.svm_train(problem, parameter));
        results.forEach((name, timings) -> Timings.printRow(
                "%s | %s | %.2f | %.1f×", each.name(), name, timings.median(), theirs / timings.median()));
        Timings.printRow("%s | Java LIBSVM | %.1f |", each.name(), theirs);
    }

    private static void train(Svm settings, Dataset data) {
        if (settings.train(data).report().status() != Status.CONVERGED) {
            throw new IllegalStateException("a run that did not converge cannot be timed");
        }
    }

    private static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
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
