package org.hingesvm.benchmarks.papers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hingesvm.Dataset;
import org.hingesvm.fixtures.GaussianDual;
import org.hingesvm.qp.ProximalGradient;
import org.hingesvm.qp.QpSolver;
import org.hingesvm.qp.QuadraticProgram;
import org.hingesvm.qp.Solution;
import org.hingesvm.qp.Stopping;

/** The proximal gradient paper's Tables 1 and 2, and our default settings on the same problems. */
final class ProximalExperiment {
    static final List<String> DATA_SETS = List.of("a1a", "a2a", "a3a");

    private ProximalExperiment() {}

    static Table run(Path folder) throws IOException {
        Table table = new Table(
                "Proximal gradient: steps to a KKT gap of 0.05",
                "Data",
                "Plain, L = trace",
                "Accelerated, L = trace",
                "Defaults");
        for (String name : DATA_SETS) {
            QuadraticProgram qp = GaussianDual.of(Dataset.read(folder.resolve(name)), 1e-6);
            ProximalGradient paper = ProximalGradient.defaults().restarts(false).lipschitz(qp.size());
            List<Object> row = new ArrayList<>(List.of(name));
            for (QpSolver method : List.of(paper.accelerated(false), paper, ProximalGradient.defaults())) {
                Solution found = method.solve(qp, Stopping.kktGap(0.05));
                row.add(found.status() == Solution.Status.CONVERGED ? found.iterations() : found.status());
            }
            table.add(row);
        }
        return table;
    }
}
