package org.hingesvm.internal.cli.report;

import java.awt.Color;
import java.text.DecimalFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hingesvm.Metric;
import org.hingesvm.Tuning;
import org.hingesvm.internal.cli.args.Choices;
import org.hingesvm.internal.tune.Confusion;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.style.HeatMapStyler;
import org.knowm.xchart.style.Styler;

/** The pictures of a search's scores and of a confusion matrix. */
public final class HeatMaps {
    private static final int SHADES = 256;
    private static final int MARGIN = 100;
    private static final int TEXT_GAP = 10;
    private static final int MOST_CLASSES = 50;
    private static final int LONGEST_LABEL = 24;
    private static final int CELL_WIDTH = 52;
    private static final int CELL_HEIGHT = 28;

    private HeatMaps() {}

    /** Shows the first two axes that vary. Each cell holds the best score over any others. */
    public static Picture scores(Tuning tuning) {
        List<Axis> axes = new ArrayList<>(Axis.of(tuning.best().svm()));
        axes.sort(Comparator.comparing(axis -> axis.valuesIn(tuning).size() < 2));
        Axis across = axes.get(0);
        Axis upward = axes.get(Math.min(1, axes.size() - 1));
        List<Double> columns = across.valuesIn(tuning);
        List<Double> rows = upward.valuesIn(tuning);
        boolean oneLine = across == upward;

        boolean lowIsGood = tuning.metric() == Metric.MSE;
        DoubleBinaryOperator better = lowIsGood ? Math::min : Math::max;
        double[][] cells = new double[oneLine ? 1 : rows.size()][columns.size()];
        Arrays.stream(cells).forEach(line -> Arrays.fill(line, Double.NaN));
        for (Tuning.Trial trial : tuning.trials()) {
            double[] line = cells[oneLine ? 0 : rows.indexOf(upward.valueIn(trial.svm()))];
            int column = columns.indexOf(across.valueIn(trial.svm()));
            line[column] =
                    Double.isNaN(line[column]) ? trial.score() : better.applyAsDouble(line[column], trial.score());
        }

        // The differences that matter are those among the best scores.
        DoubleUnaryOperator depth = fraction -> Math.pow(lowIsGood ? 1 - fraction : fraction, 8);
        HeatMapChart chart =
                chart(ticks(columns), oneLine ? List.of(" ") : ticks(rows), cells, depth, patternFor(tuning));
        String title = "Cross-validated " + Choices.word(tuning.metric()) + ": best "
                + Numbers.general(tuning.best().score(), 4) + " at "
                + String.join(
                        ", ", axes.stream().map(axis -> setting(axis, tuning)).toList());
        return new Picture(chart, title, across.title(), oneLine ? "" : upward.title());
    }

    /** A pattern that shows about four digits of the best score, and keeps the worst one short. */
    private static String patternFor(Tuning tuning) {
        double size = Math.abs(tuning.best().score());
        boolean huge = tuning.trials().stream().anyMatch(trial -> Math.abs(trial.score()) >= 1e5);
        if (huge || (size > 0 && size < 0.01)) {
            return "0.00E0";
        }
        return size >= 1000 ? "0" : size >= 10 ? "0.0" : size >= 0.1 ? "0.000" : "0.0000";
    }

    private static String setting(Axis axis, Tuning tuning) {
        return axis.title() + " = " + Numbers.general(axis.valueIn(tuning.best().svm()), 3);
    }

    private static List<String> ticks(List<Double> values) {
        return values.stream()
                .map(value -> Numbers.general(value, value >= 1 ? 5 : 3))
                .toList();
    }

    /** Shows the classes with the most rows, if there are too many to read. */
    public static Picture confusion(ClassTally tally) {
        Confusion confusion = tally.confusion();
        List<Integer> shown = IntStream.range(0, confusion.classCount())
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -confusion.support(index)))
                .limit(MOST_CLASSES)
                .sorted()
                .toList();
        int count = shown.size();
        double[][] cells = new double[count][count];
        for (int actual = 0; actual < count; actual++) {
            for (int predicted = 0; predicted < count; predicted++) {
                cells[count - 1 - actual][predicted] = confusion.cell(shown.get(actual), shown.get(predicted));
            }
        }
        List<String> labels = shown.stream()
                .map(index -> shortened(tally.classes().get(index)))
                .toList();
        List<String> fromBelow = new ArrayList<>(labels);
        Collections.reverse(fromBelow);

        HeatMapChart chart = chart(labels, fromBelow, cells, Math::sqrt, "0");
        String title = "Accuracy " + Numbers.general(100 * confusion.accuracy(), 4) + "% on " + tally.rows() + " rows"
                + (count < confusion.classCount() ? " (the " + count + " largest classes)" : "");
        return new Picture(chart, title, "predicted", "actual");
    }

    private static String shortened(String label) {
        String plain = label.isEmpty() ? " " : PlainText.of(label);
        int half = LONGEST_LABEL / 2;
        return plain.length() <= LONGEST_LABEL
                ? plain
                : plain.substring(0, half) + "…" + plain.substring(plain.length() - half + 1);
    }

    /** The first line of cells is drawn at the bottom, and a cell that is not finite stays blank. */
    private static HeatMapChart chart(
            List<String> columns, List<String> rows, double[][] cells, DoubleUnaryOperator depth, String pattern) {
        List<Number[]> heat = new ArrayList<>();
        DecimalFormat format = new DecimalFormat(pattern);
        List<String> figures = new ArrayList<>();
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < columns.size(); column++) {
                if (Double.isFinite(cells[row][column])) {
                    heat.add(new Number[] {column, row, cells[row][column]});
                    figures.add(format.format(cells[row][column]));
                    range.accept(cells[row][column]);
                }
            }
        }
        int plotWidth = Math.max(500, columns.size() * Math.max(CELL_WIDTH, widest(figures) + TEXT_GAP));
        boolean turned = (widest(columns) + TEXT_GAP) * columns.size() > plotWidth;
        int height = MARGIN + CELL_HEIGHT * Math.max(rows.size(), rows.size() > 1 ? 8 : 2);
        HeatMapChart chart = new HeatMapChart(
                MARGIN + widest(rows) + plotWidth, height + (turned ? widest(columns) : 0), Styler.ChartTheme.XChart);
        chart.addSeries("cells", columns, rows, heat);

        HeatMapStyler style = chart.getStyler();
        style.setRangeColors(ramp(depth)).setShowValue(true).setHeatMapValueDecimalPattern(pattern);
        style.setValueFont(Picture.SMALL).setValueFontColor(Color.BLACK);
        style.setMin(range.getMin()).setMax(range.getMax() > range.getMin() ? range.getMax() : range.getMin() + 1);
        style.setPlotContentSize(1).setLegendVisible(false);
        style.setPlotGridLinesVisible(false).setXAxisLabelRotation(turned ? 90 : 0);
        return chart;
    }

    private static int widest(List<String> texts) {
        return texts.stream()
                .mapToInt(text -> Picture.widthOf(text, Picture.SMALL))
                .max()
                .orElse(0);
    }

    /** From white to a blue on which black figures can still be read. */
    private static Color[] ramp(DoubleUnaryOperator depth) {
        Color[] ramp = new Color[SHADES];
        for (int shade = 0; shade < SHADES; shade++) {
            float fraction = (float) depth.applyAsDouble(shade / (SHADES - 1.0));
            ramp[shade] = new Color(1 - 0.72f * fraction, 1 - 0.41f * fraction, 1 - 0.16f * fraction);
        }
        return ramp;
    }
}
