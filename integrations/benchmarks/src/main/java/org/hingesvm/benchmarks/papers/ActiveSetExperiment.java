package org.hingesvm.benchmarks.papers;

import java.util.List;
import java.util.stream.IntStream;
import org.hingesvm.benchmarks.text.Markdown;
import org.hingesvm.fixtures.RotatedSpectrum;
import org.hingesvm.qp.InteriorPoint;
import org.hingesvm.qp.QpSolver;
import org.hingesvm.qp.QuadraticProgram;
import org.hingesvm.qp.RandomActiveSet;
import org.hingesvm.qp.Solution;
import org.hingesvm.qp.Stopping;

/** The random active set paper's Table 4, for 500 variables. */
final class ActiveSetExperiment {
    private static final int SIZE = 500;
    private static final int PROBLEMS = 10;
    private static final Stopping STOPPING = Stopping.kktGap(1e-6).maxIterations(200);

    private ActiveSetExperiment() {}

    static Table run() {
        List<RotatedSpectrum> families = IntStream.range(0, PROBLEMS)
                .mapToObj(seed -> new RotatedSpectrum(SIZE, seed))
                .toList();
        Table table = new Table(
                "Dense problems: mean factorisations of the runs that reach a KKT gap of 1e-6 within 200",
                "Condition",
                "Random active set",
                "Kunisch-Rendl",
                "Interior point");
        for (int digits : new int[] {6, 10, 14}) {
            List<QuadraticProgram> problems = families.stream()
                    .map(family -> family.withCondition(Math.pow(10, digits)))
                    .toList();
            table.add(List.of(
                    "1e" + digits,
                    meanIterations(RandomActiveSet.defaults(), problems),
                    meanIterations(RandomActiveSet.kunischRendl(), problems),
                    meanIterations(InteriorPoint.defaults(), problems)));
        }
        return table;
    }

    private static String meanIterations(QpSolver method, List<QuadraticProgram> problems) {
        var solved = problems.stream()
                .map(qp -> method.solve(qp, STOPPING))
                .filter(found -> found.status() == Solution.Status.CONVERGED)
                .mapToLong(Solution::iterations)
                .summaryStatistics();
        long failures = problems.size() - solved.getCount();
        if (solved.getCount() == 0) {
            return "all fail";
        }
        return Markdown.number(solved.getAverage(), 1) + (failures > 0 ? " (" + failures + " fail)" : "");
    }
}
