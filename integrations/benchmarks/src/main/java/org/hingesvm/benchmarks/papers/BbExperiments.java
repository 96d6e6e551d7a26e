package org.hingesvm.benchmarks.papers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hingesvm.Dataset;
import org.hingesvm.benchmarks.text.Markdown;
import org.hingesvm.fixtures.GaussianDual;
import org.hingesvm.fixtures.GridLaplacian;
import org.hingesvm.qp.Eigenpairs;
import org.hingesvm.qp.ExtremeEigenvalues;
import org.hingesvm.qp.Hessian;
import org.hingesvm.qp.ProjectedBb;
import org.hingesvm.qp.ProjectedBb.Rule;
import org.hingesvm.qp.QuadraticProgram;
import org.hingesvm.qp.Solution;
import org.hingesvm.qp.Stopping;

/** The BB paper's Tables 5, 6 and 7. */
final class BbExperiments {
    static final List<String> DATA_SETS = List.of("a9a", "w8a", "ijcnn1");

    private static final int DIAGONAL_SIZE = 10_000;
    private static final int STARTS = 3;

    private BbExperiments() {}

    /** Table 5. A long memory all but switches off the line search, which the paper does without here. */
    static Table onDiagonalQuadratics() {
        Table table = new Table(
                "BB on a diagonal quadratic: mean steps until the gradient shrinks to 1e-6 / 1e-9 / 1e-12",
                "Condition",
                "BB1",
                "Quadratic termination");
        for (int digits = 4; digits <= 6; digits++) {
            QuadraticProgram qp = diagonalQuadratic(digits);
            table.add(List.of("1e" + digits, meanSteps(qp, Rule.BB1), meanSteps(qp, Rule.QUADRATIC_TERMINATION)));
        }
        return table;
    }

    /** Table 6, first row. */
    static Table onEigenvalues() {
        GridLaplacian laplacian = new GridLaplacian(20, 20, 40);
        int count = 20;
        Eigenpairs pairs = ExtremeEigenvalues.defaults().smallest(laplacian, count);
        double[] exact = laplacian.eigenvalues();
        double error = 0;
        for (int k = 0; k < count; k++) {
            error += Math.abs(pairs.values()[k] / exact[k] - 1) / count;
        }
        Table table = new Table(
                "The 20 smallest eigenvalues of a 20 x 20 x 40 Laplacian",
                "Status",
                "Steps",
                "Largest residual",
                "Mean relative error");
        table.add(List.of(pairs.status(), pairs.iterations(), scientific(pairs.residual()), scientific(error)));
        return table;
    }

    /** Table 7. The rows of w8a come in runs of one label, so every 49th is taken. */
    static Table onSvms(Path folder) throws IOException {
        Table table = new Table(
                "Projected BB on SVM duals: steps until one is shorter than 1e-3 / 1e-6 / 1e-9",
                "Data",
                "BB1",
                "Dai-Fletcher",
                "EQ-VABBmin",
                "Quadratic termination");
        for (String name : DATA_SETS) {
            QuadraticProgram qp =
                    GaussianDual.ofThousandRows(Dataset.read(folder.resolve(name)), name.equals("w8a") ? 49 : 1);
            List<String> row = new ArrayList<>(List.of(name));
            for (Rule rule : List.of(Rule.BB1, Rule.DAI_FLETCHER, Rule.EQ_VABB_MIN, Rule.QUADRATIC_TERMINATION)) {
                ProjectedBb method = ProjectedBb.defaults().rule(rule);
                row.add(slashed(stepsTo(Stopping.stepLength(1e-9), 1e-9, stopping -> method.solve(qp, stopping))));
            }
            table.add(row);
        }
        return table;
    }

    private static QuadraticProgram diagonalQuadratic(int digits) {
        double[] diagonal = new double[DIAGONAL_SIZE];
        Arrays.setAll(diagonal, i -> Math.pow(10, (double) digits * i / (DIAGONAL_SIZE - 1)));
        int[] places = new int[DIAGONAL_SIZE];
        Arrays.setAll(places, i -> i);
        return QuadraticProgram.minimize(
                Hessian.sparse(DIAGONAL_SIZE, places, places, diagonal), new double[DIAGONAL_SIZE]);
    }

    private static String meanSteps(QuadraticProgram qp, Rule rule) {
        ProjectedBb method = ProjectedBb.defaults().rule(rule).memory(1000);
        double[] mean = new double[3];
        for (int seed = 0; seed < STARTS; seed++) {
            double[] start =
                    new SplittableRandom(seed).doubles(DIAGONAL_SIZE, -10, 10).toArray();
            double[] steps = stepsTo(
                    Stopping.relativeProjectedGradient(1e-12), 1e-12, stopping -> method.solve(qp, start, stopping));
            Arrays.setAll(mean, k -> mean[k] + steps[k] / STARTS);
        }
        return slashed(mean);
    }

    /** The steps of one run until its residual first falls to 1e6, 1e3 and 1 times the tolerance; NaN if never. */
    private static double[] stepsTo(Stopping rule, double tolerance, Function<Stopping, Solution> solve) {
        double[] thresholds = {1e6 * tolerance, 1e3 * tolerance};
        double[] steps = {Double.NaN, Double.NaN, Double.NaN};
        Solution found = solve.apply(rule.observedBy(progress -> {
            for (int k = 0; k < thresholds.length; k++) {
                if (Double.isNaN(steps[k]) && progress.residual() <= thresholds[k]) {
                    steps[k] = (double) progress.iterations();
                }
            }
            return true;
        }));
        steps[2] = found.status() == Solution.Status.CONVERGED ? (double) found.iterations() : Double.NaN;
        return steps;
    }

    private static String slashed(double[] steps) {
        return Arrays.stream(steps).mapToObj(count -> Markdown.number(count, 0)).collect(Collectors.joining(" / "));
    }

    private static String scientific(double value) {
        return String.format(Locale.ROOT, "%.1e", value);
    }
}
