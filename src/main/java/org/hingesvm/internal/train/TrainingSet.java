package org.hingesvm.internal.train;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import org.hingesvm.Kernel;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.EqualRows;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.data.Spread;
import org.hingesvm.internal.kernel.Resources;
import org.hingesvm.internal.model.OneVsOne;

/** Data that has been checked against the settings, with its classes, weights and equal rows worked out. Immutable. */
public final class TrainingSet {
    /** Sums of weights carry rounding error, which must not make the largest feasible ν infeasible. */
    private static final double NU_SLACK = 1e-12;

    /** Comparing takes a pass over the table for each fold, during which the run cannot be stopped. */
    private static final int MOST_FOLDS_COMPARED = 10;

    /** A regression's tolerance shrinks with targets that span less than this, or it could exceed them all. */
    private static final double NARROW_SPAN = 0.1;

    private final Examples data;
    private final Settings settings;
    private final double[] rowWeights;
    private final int[] rows;
    private final Classes classes;
    private final double[] classFactors;
    private final EqualRows equalRows;
    private final int[][] distinctByClass;
    private final double weightOfOneRow;
    private final double targetSpan;

    public TrainingSet(Settings asked, Examples given, Run run) {
        this(asked, given, run, true);
    }

    private TrainingSet(Settings asked, Examples given, Run run, boolean warns) {
        SvmType type = asked.type();
        Examples labelled = type == SvmType.ONE_CLASS ? given : DataChecks.withoutUnlabelledRows(given, run);
        rowWeights = new double[labelled.size()];
        Arrays.setAll(rowWeights, labelled::weight);
        rows = Gather.nonZeroIndices(rowWeights);
        DataChecks.require(asked, labelled, rows);
        data = labelled.encodedFor(rowWeights);
        SparseRows used = rows.length == data.size() ? data.rows() : data.rows().select(rows);
        KernelSpec kernel = asked.gammaScale()
                        && asked.kernel().hasGamma()
                        && asked.kernel().gamma() == 0
                ? asked.kernel().withGamma(spread(asked.rescaling()).scaleGamma())
                : asked.kernel().resolvedFor(used);
        settings = asked.edited(draft -> draft.kernel = kernel);
        classes = type.isClassifier() ? Classes.of(data, rows) : Classes.single(data.size(), rows);
        equalRows = new EqualRows(
                data.rawRows(), type == SvmType.ONE_CLASS ? new double[data.size()] : data.labels(), rows);
        distinctByClass = classes.split(equalRows.distinct());
        double[] totals = classes.totals(rowWeights);
        double total = 0;
        for (double ofClass : totals) {
            total += ofClass;
        }
        weightOfOneRow = weightOfOneRow(total, equalRows.distinct().length);
        DoubleSummaryStatistics targets = new DoubleSummaryStatistics();
        for (int row : rows) {
            targets.accept(data.label(row));
        }
        targetSpan = type.isRegression() ? targets.getMax() - targets.getMin() : 0;
        if (warns) {
            warnOfData(totals, used, run);
        }
        classFactors = classFactors(run);
        log(run);
    }

    /** The weight that counts as one observation. Weights that average less than 1 are only proportions. */
    public static double weightOfOneRow(double totalWeight, int rows) {
        return Math.min(1, totalWeight / rows);
    }

    /** The tolerance to solve to, given the {@link #targetSpan}. */
    public static double toleranceForSpan(double tolerance, double span) {
        return span > 0 && span < NARROW_SPAN ? tolerance * span / NARROW_SPAN : tolerance;
    }

    /** Some of these rows under the same settings. What there is to warn of has been said of the whole. */
    public TrainingSet part(Examples some, Run run) {
        return new TrainingSet(settings, some, run, false);
    }

    private void warnOfData(double[] totals, SparseRows used, Run run) {
        if (settings.type().isClassifier()) {
            Arrays.setAll(totals, each -> totals[each] / weightOfOneRow);
            Warnings.ofClasses(classes, totals, data.names(), run);
        }
        if (settings.kernel().type() == Kernel.Type.PRECOMPUTED) {
            Warnings.ofAsymmetry(data, rows, run);
        } else if (!settings.scale()) {
            Warnings.ofBadScaling(settings.kernel(), used, data.names(), run);
        }
    }

    private void log(Run run) {
        if (run.logs()) {
            Resources resources = run.resources();
            run.log(
                    "%s with a %s kernel on %d rows, %d distinct; %d threads, a cache of up to %d MB, %s",
                    settings.type(),
                    settings.kernel().type(),
                    rows.length,
                    equalRows.distinct().length,
                    resources.workers().count(),
                    resources.cacheBytes() >> 20,
                    resources.backend().name());
        }
    }

    private double[] classFactors(Run run) {
        double[] factors = new double[classes.count()];
        Arrays.fill(factors, 1);
        if (settings.type() != SvmType.C_SVC) {
            if (settings.balanced() || !settings.classWeights().isEmpty()) {
                run.warn("class weights have no effect: they apply to C-SVC only");
            }
            return factors;
        }
        for (Settings.ClassWeight weight : settings.classWeights()) {
            int found = classNamed(weight.label());
            if (found < 0) {
                run.warn("the weight of class " + weight.label() + " has no effect: the data has no such class");
            } else {
                factors[found] *= weight.factor();
            }
        }
        return factors;
    }

    private int classNamed(String name) {
        return classes.indexOf(
                data.labelNames().isEmpty()
                        ? numberOrNaN(name)
                        : data.labelNames().indexOf(name));
    }

    private static double numberOrNaN(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    public Examples data() {
        return data;
    }

    /** The settings, with any default gamma filled in. */
    public Settings settings() {
        return settings;
    }

    /** The rows with a weight above zero. */
    public int[] rows() {
        return rows;
    }

    public Classes classes() {
        return classes;
    }

    /** The number of decision functions. */
    public int functionCount() {
        return settings.type().isClassifier() ? OneVsOne.count(classes.count()) : 1;
    }

    /**
     * How many observations a row stands for. That is its weight, unless the weights average less than 1, as when they
     * sum to 1: they are then only proportions, and are scaled up to that average.
     */
    public double count(int row) {
        return rowWeights[row] / weightOfOneRow;
    }

    /** The greatest target less the least; 0 unless this is a regression. */
    double targetSpan() {
        return targetSpan;
    }

    /** The weighted variance of a regression's targets. */
    public double targetVariance() {
        double mean = weightedMean(data::label);
        return weightedMean(row -> (data.label(row) - mean) * (data.label(row) - mean));
    }

    /** The heaviest class, or the mean of a regression's targets. */
    public double bestConstant() {
        if (settings.type().isRegression()) {
            return weightedMean(data::label);
        }
        double[] totals = classes.totals(rowWeights);
        int heaviest = 0;
        for (int each = 1; each < totals.length; each++) {
            heaviest = totals[each] > totals[heaviest] ? each : heaviest;
        }
        return classes.labels()[heaviest];
    }

    /** Of the features that the final model's kernel sees. */
    public Spread spread() {
        return spread(settings.rescaling());
    }

    private Spread spread(Rescaling rescaling) {
        Scaling scaling = rescaling.fit(data.rows(), rowWeights);
        return Spread.of(
                scaling == null ? data.rows() : scaling.apply(data.rows()),
                rowWeights,
                data.names().width());
    }

    private double weightedMean(IntToDoubleFunction value) {
        return Arrays.stream(rows)
                        .mapToDouble(row -> rowWeights[row] * value.applyAsDouble(row))
                        .sum()
                / Arrays.stream(rowWeights).sum();
    }

    EqualRows equalRows() {
        return equalRows;
    }

    /** The first of each set of equal rows in a class. */
    int[] distinctRows(int ofClass) {
        return distinctByClass[ofClass];
    }

    /** The factor on each row's bound: its own weight times its class's, or 0 if it is held out. */
    public double[] weights(int[] heldOut) {
        double[] weights = rowWeightsWithout(heldOut);
        double[] factors = classFactors.clone();
        if (settings.balanced() && settings.type() == SvmType.C_SVC) {
            double[] totals = classes.totals(weights);
            double mean =
                    Arrays.stream(totals).filter(total -> total > 0).average().orElse(1);
            Arrays.setAll(factors, each -> totals[each] > 0 ? classFactors[each] * mean / totals[each] : 0);
        }
        for (int row : rows) {
            weights[row] *= factors[classes.ofRow()[row]];
        }
        return weights;
    }

    /** The features of all rows, under the encoding and the scaling that are learnt without those that are held out. */
    public Features features(int[] heldOut) {
        Examples encoded = encodedWithout(heldOut);
        Scaling scaling = settings.rescaling().fit(encoded.rows(), rowWeightsWithout(heldOut));
        return new Features(encoded, scaling == null ? encoded.rows() : scaling.apply(encoded.rows()), scaling);
    }

    /** Whether the features stay the same whichever fold is held out, so that the folds can share a kernel matrix. */
    public boolean hasSameFeatures(int[][] folds) {
        if (settings.scale() || (data.table() != null && folds.length > MOST_FOLDS_COMPARED)) {
            return false;
        }
        for (int fold = 0; fold < folds.length && data.table() != null; fold++) {
            if (!encodedWithout(folds[fold]).rows().hasSameEntries(data.rows())) {
                return false;
            }
        }
        return true;
    }

    private Examples encodedWithout(int[] heldOut) {
        return heldOut.length == 0 || data.table() == null ? data : data.encodedFor(rowWeightsWithout(heldOut));
    }

    private double[] rowWeightsWithout(int[] heldOut) {
        double[] weights = rowWeights.clone();
        for (int row : heldOut) {
            weights[row] = 0;
        }
        return weights;
    }

    public boolean isFeasible(double nu) {
        return nu <= largestNu() + NU_SLACK;
    }

    /** The largest ν that every one-vs-one problem allows. */
    private double largestNu() {
        if (settings.type() != SvmType.NU_SVC) {
            return 1;
        }
        double[] totals = classes.totals(rowWeights);
        Arrays.sort(totals);
        return 2 * totals[0] / (totals[0] + totals[totals.length - 1]);
    }

    /** Refuses a ν that is infeasible. */
    public void requireFeasible(double nu) {
        if (!isFeasible(nu)) {
            BigDecimal largest = BigDecimal.valueOf(largestNu()).round(new MathContext(4, RoundingMode.FLOOR));
            throw new IllegalArgumentException("nu = " + Names.numberText(nu)
                    + " is infeasible for classes of such unequal size; the largest feasible nu is " + largest);
        }
    }
}
