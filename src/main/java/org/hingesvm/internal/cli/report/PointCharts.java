package org.hingesvm.internal.cli.report;

import java.awt.Color;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hingesvm.Progress;
import org.hingesvm.Report;
import org.hingesvm.internal.cli.args.Choices;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The pictures of a training's convergence and of a regression's fit. */
public final class PointCharts {
    /** A gap of 0 has no place on a logarithmic axis, so no gap is drawn below this share of the tolerance. */
    private static final double FLOOR = 0.01;

    private PointCharts() {}

    public static Picture convergence(GapTrace trace, Report report, double tolerance) {
        List<Double> seconds = new ArrayList<>();
        List<Double> gaps = new ArrayList<>();
        boolean oneProblem = true;
        for (Progress point : trace.points()) {
            addGap(point.elapsed(), point.gap(), tolerance, seconds, gaps);
            oneProblem &= point.problemCount() <= 1;
        }
        Duration end = report.phases().values().stream().reduce(Duration.ZERO, Duration::plus);
        addGap(end, report.gap(), tolerance, seconds, gaps);

        XYChart chart = chart();
        if (!gaps.isEmpty()) {
            XYSeries series = chart.addSeries(oneProblem ? "gap" : "gap of each problem", seconds, gaps);
            dots(series, Picture.BLUE).setLineStyle(oneProblem ? SeriesLines.SOLID : SeriesLines.NONE);
        }
        guide(chart, "tolerance", new double[] {0, Numbers.seconds(end)}, new double[] {tolerance, tolerance});
        gaps.add(tolerance);
        chart.getStyler()
                .setYAxisLogarithmic(true)
                .setYAxisLogarithmicDecadeOnly(true)
                .setYAxisDecimalPattern("0E0");
        chart.getStyler().setYAxisMin(Math.pow(10, Math.floor(Math.log10(Collections.min(gaps)))));
        chart.getStyler().setYAxisMax(Math.pow(10, Math.floor(Math.log10(Collections.max(gaps))) + 1));
        String title = Choices.word(report.solver()) + ": " + Choices.word(report.status()) + " after "
                + report.iterations() + " iterations";
        return new Picture(chart, title, "seconds", "KKT gap");
    }

    private static void addGap(Duration time, double gap, double tolerance, List<Double> seconds, List<Double> gaps) {
        if (Double.isFinite(gap)) {
            seconds.add(Numbers.seconds(time));
            gaps.add(Math.max(gap, FLOOR * tolerance));
        }
    }

    public static Picture predictedAgainstActual(TargetTally tally) {
        XYChart chart = chart();
        Color translucent = new Color(Picture.BLUE.getRGB() & 0x90ffffff, true);
        dots(chart.addSeries("rows", tally.targets(), tally.predictions()), translucent)
                .setLineStyle(SeriesLines.NONE);
        DoubleSummaryStatistics range = Arrays.stream(tally.targets()).summaryStatistics();
        double[] ends = {range.getMin(), range.getMax()};
        guide(chart, "a perfect fit", ends, ends);
        chart.getStyler().setyAxisTickLabelsFormattingFunction(Numbers::general);
        String title = "Mean squared error " + Numbers.general(tally.errors().meanSquared(), 4) + ", R² "
                + Numbers.general(tally.errors().r2(), 3);
        return new Picture(chart, title, "actual", "predicted");
    }

    private static XYChart chart() {
        XYChart chart = new XYChart(690, 450);
        chart.getStyler().setMarkerSize(5);
        chart.getStyler()
                .setLegendPosition(Styler.LegendPosition.OutsideS)
                .setLegendLayout(Styler.LegendLayout.Horizontal);
        chart.getStyler().setxAxisTickLabelsFormattingFunction(Numbers::general);
        return chart;
    }

    private static XYSeries dots(XYSeries series, Color color) {
        series.setMarker(SeriesMarkers.CIRCLE).setMarkerColor(color).setLineColor(color);
        return series;
    }

    private static void guide(XYChart chart, String name, double[] across, double[] upward) {
        chart.addSeries(name, across, upward)
                .setMarker(SeriesMarkers.NONE)
                .setLineColor(Picture.ORANGE)
                .setLineStyle(SeriesLines.DASH_DASH);
    }
}
