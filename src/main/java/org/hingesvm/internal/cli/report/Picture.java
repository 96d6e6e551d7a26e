package org.hingesvm.internal.cli.report;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.AxesChartStyler;

/** A chart in the house style, which is written as PNG. It needs fonts, but no display. */
public final class Picture {
    static final Color BLUE = new Color(0x2b6cb0);
    static final Color ORANGE = new Color(0xdd6b20);
    static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);

    private static final Font TITLE = SMALL.deriveFont(Font.BOLD, 14);
    private static final int TITLE_HEIGHT = 30;
    private static final int PADDING = 14;

    /** Room for the half of a last tick label that reaches beyond the plot. */
    private static final int OVERHANG = 30;

    private final Chart<?, ?> chart;
    private final String title;

    Picture(Chart<? extends AxesChartStyler, ?> chart, String title, String across, String upward) {
        this.chart = chart;
        this.title = title;
        chart.setXAxisTitle(across);
        chart.setYAxisTitle(upward);
        AxesChartStyler style = chart.getStyler();
        style.setChartBackgroundColor(Color.WHITE).setChartPadding(PADDING);
        style.setChartTitleVisible(false);
        style.setLegendBorderColor(Color.WHITE).setLegendFont(SMALL);
        style.setAxisTitleFont(SMALL.deriveFont(13f)).setAxisTickLabelsFont(SMALL);
        style.setPlotGridLinesColor(new Color(0xe2e2e2)).setLocale(Locale.ROOT);
    }

    /** Fails now, and not after a long run, if this Java cannot draw text. */
    public static void requireFonts() {
        widthOf("0", SMALL);
    }

    static int widthOf(String text, Font font) {
        return (int) Math.ceil(font.getStringBounds(text, new FontRenderContext(null, true, false))
                .getWidth());
    }

    /** The title is drawn here, because XChart centres it on the plot and cuts off what does not fit. */
    public void write(OutputStream stream) throws IOException {
        int titleWidth = widthOf(title, TITLE);
        int width = Math.max(chart.getWidth() + OVERHANG, titleWidth + 2 * PADDING);
        BufferedImage image = new BufferedImage(width, TITLE_HEIGHT + chart.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, width, image.getHeight());
        pen.setColor(Color.BLACK);
        pen.setFont(TITLE);
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.drawString(title, (width - titleWidth) / 2, TITLE_HEIGHT - 4);
        pen.translate(0, TITLE_HEIGHT);
        chart.paint(pen, width - OVERHANG, chart.getHeight());
        pen.dispose();
        // ImageIO would otherwise buffer in a temporary file.
        try (ImageOutputStream png = new MemoryCacheImageOutputStream(stream)) {
            ImageIO.write(image, "png", png);
        }
    }
}
