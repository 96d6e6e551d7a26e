package org.hingesvm.benchmarks.papers;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * A performance profile of Dolan and Moré: for each method, the share of problems that it solves
 * within a given factor of the cheapest method on that problem.
 */
final class PerformanceProfile {
    private static final List<Color> COLORS =
            List.of(new Color(0x0072B2), new Color(0x009E73), new Color(0xE69F00), new Color(0xCC79A7));

    /** By method, then by problem. */
    private final double[][] ratios;

    /** Takes the costs by method, then by problem. A failure costs infinity. */
    PerformanceProfile(double[][] costs) {
        ratios = new double[costs.length][costs[0].length];
        for (int problem = 0; problem < costs[0].length; problem++) {
            double best = Double.POSITIVE_INFINITY;
            for (double[] ofMethod : costs) {
                best = Math.min(best, ofMethod[problem]);
            }
            for (int method = 0; method < costs.length; method++) {
                double cost = costs[method][problem];
                ratios[method][problem] = Double.isFinite(cost) ? cost / best : cost;
            }
        }
    }

    long solvedWithin(int method, double factor) {
        return Arrays.stream(ratios[method]).filter(ratio -> ratio <= factor).count();
    }

    XYChart chart(String title, List<String> methods, boolean withLegend) {
        XYChart chart = new XYChartBuilder()
                .width(340)
                .height(320)
                .title(title)
                .xAxisTitle("Factor over the best method")
                .yAxisTitle("Share of problems")
                .build();
        double widest = 1.05
                * Arrays.stream(ratios)
                        .flatMapToDouble(Arrays::stream)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(1);
        chart.getStyler().setDefaultSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Step);
        chart.getStyler().setYAxisMin(0.0).setYAxisMax(1.0).setXAxisMin(1.0);
        chart.getStyler().setChartBackgroundColor(Color.WHITE).setLegendVisible(withLegend);
        chart.getStyler().setLegendPosition(Styler.LegendPosition.InsideSE);
        for (int method = 0; method < ratios.length; method++) {
            double[] factors = DoubleStream.concat(DoubleStream.of(1, widest), Arrays.stream(ratios[method]))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            double[] shares = new double[factors.length];
            for (int k = 0; k < shares.length; k++) {
                shares[k] = (double) solvedWithin(method, factors[k]) / ratios[method].length;
            }
            XYSeries series = chart.addSeries(methods.get(method), factors, shares);
            series.setMarker(SeriesMarkers.NONE)
                    .setLineColor(COLORS.get(method))
                    .setLineStyle(new BasicStroke(2));
        }
        return chart;
    }
}
