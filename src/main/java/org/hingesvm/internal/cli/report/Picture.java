package org.hingesvm.internal.cli.report;

import java.awt.Color;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.AxesChartStyler;

/** A chart in the house style, which is written as PNG. It needs fonts, but no display. */
public final class Picture {
    static final Color BLUE = new Color(0x2b6cb0);
    static final Color ORANGE = new Color(0xdd6b20);
    static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);

    private final Chart<?, ?> chart;

    Picture(Chart<? extends AxesChartStyler, ?> chart, String title, String across, String upward) {
        this.chart = chart;
        chart.setTitle(title);
        chart.setXAxisTitle(across);
        chart.setYAxisTitle(upward);
        AxesChartStyler style = chart.getStyler();
        style.setChartBackgroundColor(Color.WHITE).setChartPadding(14);
        style.setChartTitleFont(SMALL.deriveFont(Font.BOLD, 14)).setChartTitlePadding(12);
        style.setLegendBorderColor(Color.WHITE).setLegendFont(SMALL);
        style.setAxisTitleFont(SMALL.deriveFont(13f)).setAxisTickLabelsFont(SMALL);
        style.setPlotGridLinesColor(new Color(0xe2e2e2)).setLocale(Locale.ROOT);
    }

    /** Fails now, and not after a long run, if this Java cannot draw text. */
    public static void requireFonts() {
        SMALL.getStringBounds("0", new FontRenderContext(null, true, true));
    }

    public void write(OutputStream stream) throws IOException {
        stream.write(BitmapEncoder.getBitmapBytes(chart, BitmapEncoder.BitmapFormat.PNG));
    }
}
