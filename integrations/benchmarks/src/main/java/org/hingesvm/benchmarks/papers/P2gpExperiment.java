package org.hingesvm.benchmarks.papers;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hingesvm.benchmarks.text.Markdown;
import org.hingesvm.fixtures.PlantedProblem;
import org.hingesvm.qp.P2gp;
import org.hingesvm.qp.QpSolver;
import org.hingesvm.qp.Solution;
import org.hingesvm.qp.Stopping;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;

/** The P2GP paper's Figures 1 and 2: strictly convex problems with one equality. */
final class P2gpExperiment {
    private static final List<String> NAMES = List.of("P2GP", "P2GP with SDC", "GPCG-like", "PABBmin");
    private static final List<QpSolver> METHODS =
            List.of(P2gp.defaults(), P2gp.defaults().minimizer(P2gp.Minimizer.SDC), P2gp.gpcgLike(), P2gp.pabbMin());
    private static final List<String> MEASURES = List.of("CPU time", "Products", "Projections");
    private static final Stopping STOPPING =
            Stopping.relativeProjectedGradient(1e-6).maxIterations(15_000);

    private final List<PlantedProblem> problems = new ArrayList<>();

    P2gpExperiment(int size) {
        for (int digits = 4; digits <= 6; digits++) {
            for (double active : new double[] {0.1, 0.5, 0.9}) {
                PlantedProblem.Builder family =
                        PlantedProblem.ofSize(size).conditionDigits(digits).active(active);
                problems.add(family.multiplierDigits(1).activeAtStart(0).build(problems.size()));
                problems.add(family.multiplierDigits(3).activeAtStart(0.5).build(problems.size()));
            }
        }
    }

    Table run(Path picture) throws IOException {
        double[][][] costs = measure();
        List<PerformanceProfile> profiles =
                Arrays.stream(costs).map(PerformanceProfile::new).toList();
        List<XYChart> charts = new ArrayList<>();
        for (int measure = 0; measure < MEASURES.size(); measure++) {
            charts.add(profiles.get(measure).chart(MEASURES.get(measure), NAMES, measure == 0));
        }
        BitmapEncoder.saveBitmap(charts, 1, charts.size(), picture.toString(), BitmapEncoder.BitmapFormat.PNG);

        Table table = new Table(
                "P2GP: medians over " + problems.size() + " problems, profiles in " + picture,
                "Method",
                "CPU ms",
                "Products",
                "Projections",
                "Fastest on",
                "Fewest products on",
                "Failures");
        for (int method = 0; method < METHODS.size(); method++) {
            table.add(List.of(
                    NAMES.get(method),
                    median(costs[0][method]),
                    median(costs[1][method]),
                    median(costs[2][method]),
                    profiles.get(0).solvedWithin(method, 1),
                    profiles.get(1).solvedWithin(method, 1),
                    problems.size() - profiles.get(0).solvedWithin(method, Double.MAX_VALUE)));
        }
        return table;
    }

    /** Returns the costs by measure, method and problem. */
    private double[][][] measure() {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        for (QpSolver method : METHODS) {
            // Lets the JIT compile every method before any is timed.
            method.solve(problems.get(0).program, problems.get(0).start, STOPPING);
        }
        double[][][] costs = new double[MEASURES.size()][METHODS.size()][problems.size()];
        for (int problem = 0; problem < problems.size(); problem++) {
            PlantedProblem planted = problems.get(problem);
            for (int method = 0; method < METHODS.size(); method++) {
                long before = clock.getCurrentThreadCpuTime();
                Solution found = METHODS.get(method).solve(planted.program, planted.start, STOPPING);
                double[] cost = {
                    (clock.getCurrentThreadCpuTime() - before) / 1e6,
                    (double) found.products(),
                    (double) found.projections()
                };
                for (int measure = 0; measure < cost.length; measure++) {
                    costs[measure][method][problem] =
                            found.status() == Solution.Status.CONVERGED ? cost[measure] : Double.POSITIVE_INFINITY;
                }
            }
        }
        return costs;
    }

    private static String median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return Markdown.number((sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2, 0);
    }
}
