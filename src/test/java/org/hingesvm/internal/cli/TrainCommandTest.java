package org.hingesvm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import libsvm.svm;
import libsvm.svm_parameter;
import org.hingesvm.Dataset;
import org.hingesvm.Kernel;
import org.hingesvm.Metric;
import org.hingesvm.Model;
import org.hingesvm.Solver;
import org.hingesvm.Svm;
import org.hingesvm.SvmType;
import org.hingesvm.internal.cli.Shell.Result;
import org.hingesvm.internal.cli.report.Numbers;
import org.hingesvm.internal.model.ModelParts;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.testing.Oracle;
import org.hingesvm.testing.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From flags to models. */
class TrainCommandTest {
    private Shell shell;

    @BeforeEach
    void openShell(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @Test
    void printsTheLinesThatScriptsParse() {
        Result run = shell.hinge("train datasets/heart_scale @m").ok();
        assertThat(run.out())
                .matches(
                        "optimization finished, #iter = \\d+\nnu = 0\\.431\\d{3}\nobj = -100\\.877\\d{3}, rho = 0\\.42\\d{4}\nnSV = \\d+, nBSV = 107\nTotal nSV = \\d+\n");
        assertThat(run.err()).startsWith("Wrote the model to ").hasLineCount(1);
        assertThat(shell.hinge("train -q datasets/heart_scale @m")).isEqualTo(new Result(0, "", ""));
    }

    @ParameterizedTest
    @CsvSource({"C_SVC, nu, nu", "NU_SVC, C, cost", "EPSILON_SVR, nu, nu", "NU_SVR, epsilon, epsilon"})
    void printsAndReportsTheParameterThatLibsvmImplies(SvmType type, String name, String field) {
        svm_parameter parameter = Oracle.parameter(
                Svm.of(type).kernel(Kernel.gaussian(0.1)).cost(0.2).tolerance(1e-7));
        StringBuilder printed = new StringBuilder();
        synchronized (Oracle.class) {
            svm.svm_set_print_string_function(printed::append);
            svm.svm_train(Oracle.problem(Samples.heart()), parameter);
        }
        double expected = new Result(0, printed.toString().replace('E', 'e'), "").number("\n" + name + " = ");

        Result run =
                shell.hinge("train -g 0.1 -c 0.2 -e 1e-7 --report @r datasets/heart_scale @m -s " + type.ordinal());

        assertThat(run.ok().number("\n" + name + " = ")).isCloseTo(expected, within(1e-4));
        String problems = shell.read("r").substring(shell.read("r").indexOf("\"problems\""));
        assertThat(new Result(0, problems, "").number(field + "\": ")).isCloseTo(expected, within(1e-4));
    }

    @Test
    void printsAndReportsTheErrorScale() throws IOException {
        Result run = shell.hinge("train -s 3 -b 1 --report @r datasets/heart_scale @m")
                .ok();

        double scale = Model.read(shell.folder().resolve("m")).errorScale();
        assertThat(run.out()).startsWith("Prob. model for test data: target value = predicted value + z,\nz: Laplace");
        assertThat(run.number("sigma= ")).isCloseTo(scale, within(1e-5));
        assertThat(new Result(0, shell.read("r"), "").number("\"error_scale\": "))
                .isEqualTo(scale);
    }

    @Test
    void saysHowGoodALinearModelIsThatMissedItsTolerance() throws IOException {
        // A feature in the millions leaves so much rounding error in the gradient that the solver stalls.
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < 400; row++) {
            double small = random.nextGaussian();
            int large = random.nextInt(20_000_000);
            text.append(small + large / 1e7 + random.nextGaussian() + " 1:" + small + " 2:" + large + "\n");
        }
        shell.write("wide", text.toString());

        Result run = shell.hinge("train -s 3 -t 0 --report @r @wide @m");

        assertThat(run.code()).isEqualTo(3);
        assertThat(run.err()).containsPattern("its duality gap is \\S+% of the objective");
        double dual = -run.number("obj = ");
        assertThat(new Result(0, shell.read("r"), "").number("\"duality_gap\": "))
                .isCloseTo((primalObjective("wide") - dual) / dual, within(1e-8));
        assertThat(shell.hinge("train -s 3 -t 0 -e 1e-18 datasets/diabetes @m").err())
                .contains("is nearly optimal");
    }

    /** That of a linear ε-SVR with the default C and ε, whose weights are summed exactly. */
    private double primalObjective(String file) throws IOException {
        ModelParts parts =
                TrainedModel.of(Model.read(shell.folder().resolve("m"))).parts();
        double[] weights = new double[2];
        for (int feature = 1; feature <= 2; feature++) {
            BigDecimal sum = BigDecimal.ZERO;
            for (int vector = 0; vector < parts.coefficients()[0].length; vector++) {
                sum = sum.add(new BigDecimal(parts.coefficients()[0][vector])
                        .multiply(new BigDecimal(parts.vectors().row(vector).feature(feature))));
            }
            weights[feature - 1] = sum.doubleValue();
        }
        double primal = (weights[0] * weights[0] + weights[1] * weights[1]) / 2;
        Dataset data = Dataset.read(shell.folder().resolve(file));
        for (int row = 0; row < data.size(); row++) {
            double value = weights[0] * data.row(row).feature(1)
                    + weights[1] * data.row(row).feature(2);
            primal += Math.max(0, Math.abs(value - parts.rho()[0] - data.label(row)) - 0.1);
        }
        return primal;
    }

    @Test
    void everyFlagReachesTheLibraryInEitherSpellingAndAnyPlace() throws IOException {
        Svm.classifier()
                .kernel(Kernel.polynomial(2, 0.25, -0.5))
                .cost(3)
                .tolerance(0.01)
                .shrinking(false)
                .solver(Solver.BB)
                .classWeight(-1, 2)
                .classWeight(-1, 3)
                .balanced(true)
                .probabilities(true)
                .seed(7)
                .scale(true)
                .train(Dataset.read(Path.of("datasets/heart_scale")))
                .model()
                .write(shell.folder().resolve("library"));
        String rest = " --solver bb --class-weight balanced --seed 7 --scale";
        shell.hinge("train -s 0 -t 1 -d 2 -g .25 -r -0.5 -c 3 -e 0.01 -h 0 -m 0.5 -b 1 -w-1 2 -w-1 3" + rest
                        + " datasets/heart_scale @short")
                .ok();
        shell.hinge(
                        "train --probability datasets/heart_scale @long --type C_SVC --kernel=polynomial --degree 2 --gamma 0.25"
                                + " --coef0 -.5 --cost 9 --cost 3 --tolerance 1e-2 --shrinking no --threads 1 --class-weight -1=6"
                                + rest)
                .ok();
        assertThat(shell.read("short")).isEqualTo(shell.read("library")).isEqualTo(shell.read("long"));
    }

    @Test
    void takesRowWeights() throws IOException {
        shell.write("w", "2\n".repeat(270));
        assertThat(shell.hinge("train -e 1e-8 --weights @w datasets/heart_scale @m")
                        .ok()
                        .number("obj = "))
                .isCloseTo(
                        shell.hinge("train -e 1e-8 -c 2 datasets/heart_scale @m")
                                .number("obj = "),
                        within(1e-5));
    }

    @Test
    void flagsOverrideAPreset() throws IOException {
        shell.write("p.conf", "cost = 8\ngamma = 0.5 # wide\nscale\nclass-weight = 1=4\n");
        shell.hinge("train -c 2 --config @p.conf --scale=no -w-1 3 datasets/heart_scale @preset")
                .ok();
        shell.hinge("train -c 2 -g 0.5 -w-1 3 datasets/heart_scale @flags").ok();
        assertThat(shell.read("preset")).isEqualTo(shell.read("flags"));
    }

    @ParameterizedTest
    @CsvSource({"a9a, -c 1 -g 0.05", "w8a.conf, -c 10 -g 0.05", "conf/ijcnn1.conf, -c 32 -g 2"})
    void shipsPresets(String preset, String flags) {
        assertThat(shell.hinge("train datasets/heart_scale - --config " + preset)
                        .ok()
                        .out())
                .isEqualTo(shell.hinge("train datasets/heart_scale - " + flags).out());
    }

    @Test
    void readsStandardInputAndKeepsTheSummaryOutOfAModelOnStandardOutput() throws IOException {
        shell.hinge("train datasets/heart_scale @m").ok();
        Result piped = shell.hinge("train - -", Files.readString(Path.of("datasets/heart_scale")), false)
                .ok();
        assertThat(piped.out()).isEqualTo(shell.read("m"));
        assertThat(piped.err()).contains("Total nSV = ");
    }

    @Test
    void crossValidatesEvenWhenQuietAndWritesNoModel() throws IOException {
        Result classes = shell.hinge("train -q -v 5 datasets/heart_scale @m").ok();
        double accuracy = Svm.classifier()
                .crossValidate(Dataset.read(Path.of("datasets/heart_scale")), 5)
                .score(Metric.ACCURACY);
        assertThat(classes.number("Cross Validation Accuracy = ")).isCloseTo(100 * accuracy, within(1e-4));
        assertThat(classes.err()).contains("-v writes no model");
        assertThat(shell.files()).isEmpty();
        assertThat(shell.hinge("train -s 3 -v 3 --scale datasets/diabetes").ok().out())
                .matches(
                        "Cross Validation Mean squared error = [.\\d]+\nCross Validation Squared correlation coefficient = 0\\.\\d+\nCross Validation R2 = -?0\\.\\d+\n");
    }

    @ParameterizedTest
    @CsvSource({
        "-t 0 -g 1, -g (--gamma)",
        "-d 2, -d (--degree)",
        "-r 1, -r (--coef0)",
        "-n 0, -n (--nu)",
        "-p 1, -p (--epsilon)",
        "-s 1 -c 0, -c (--cost)"
    })
    void warnsOfAFlagWithoutEffect(String flags, String option) {
        assertThat(shell.hinge("train -q datasets/heart_scale @m " + flags).ok().err())
                .startsWith("warning: " + option + " has no effect")
                .hasLineCount(1);
    }

    @Test
    void aStallWritesTheModelAndExitsWith3() throws IOException {
        Result run = shell.hinge("train -e 1e-18 datasets/heart_scale @m");
        assertThat(run.code()).isEqualTo(3);
        assertThat(run.err()).containsPattern("at a gap of \\d").contains("--scale");
        assertThat(run.out()).doesNotContain("finished");
        assertThat(Model.read(shell.folder().resolve("m")).supportVectorCount()).isPositive();
    }

    @Test
    void aStalledCrossValidationGivesItsGapAndOnlyRemediesThatApply() {
        Result run = shell.hinge("train -s 1 -e 1e-18 -v 2 datasets/heart_scale");
        assertThat(run.code()).isEqualTo(3);
        assertThat(run.out()).startsWith("Cross Validation Accuracy");
        assertThat(run.err())
                .containsPattern("at a gap of \\d\\S* in its worst fold")
                .endsWith("Try --scale or a looser tolerance (-e).\n");
    }

    @Test
    void printsTheRhoOfTheFileForAScaledLinearModel() {
        Result run = shell.hinge("train -s 3 -t 0 --scale datasets/wine @m").ok();
        Result file = new Result(0, shell.read("m"), "");
        assertThat(run.number("rho = ")).isCloseTo(file.number("\nrho "), within(1e-6));
    }

    @Test
    void aTimeLimitWritesTheModelAndOnlyATerminalSeesProgress() throws IOException {
        shell.writeNoise("noise");
        Result live = shell.hinge("train -c 1e6 --time-limit 1.5 @noise @m", "", true);
        assertThat(live.code()).isEqualTo(3);
        assertThat(live.err()).contains("(target 0.001)", Console.ERASE, "reached the time limit at a gap of");
        assertThat(Model.read(shell.folder().resolve("m")).classes()).hasSize(2);

        Result redirected = shell.hinge("train -c 1e6 -v 2 --time-limit 0.6 @noise");
        assertThat(redirected.code()).isEqualTo(3);
        assertThat(redirected.out()).isEmpty();
        assertThat(redirected.err()).contains("There is no score").doesNotContain("\r", "\033");
    }

    @Test
    void ignoresTheLocale() {
        String line = "train -c 0.5 --kernel LINEAR --type EPSILON_SVR --solver P2GP datasets/heart_scale -";
        Result usual = shell.hinge(line).ok();
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            assertThat(shell.hinge(line)).isEqualTo(usual);
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "100, 100",
        "86.666666, 86.6667",
        "999999.5, 1e+06",
        "0.0001, 0.0001",
        "-0.00001234, -1.234e-05",
        "1e100, 1e+100",
        "NaN, nan"
    })
    void writesNumbersAsPrintfDoes(double value, String text) {
        assertThat(Numbers.general(value)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({
        "scale, --standardize, --standardize",
        "standardize, --scale, --scale",
        "scale, --standardize=no, --scale"
    })
    void aFlagsScalingReplacesAPresets(String preset, String flag, String meant) throws IOException {
        shell.write("p.conf", preset + "\n");
        shell.hinge("train --config @p.conf " + flag + " datasets/wine @preset").ok();
        shell.hinge("train " + meant + " datasets/wine @flags").ok();
        assertThat(shell.read("preset")).isEqualTo(shell.read("flags"));
    }
}
