package org.ghostwright.io.internal.picture;

import java.awt.AWTError;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.ghostwright.BadInputException;
import org.ghostwright.io.internal.file.MarkedFile;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;

/**
 * A chart with its size in pixels.
 *
 * @param zoom how much larger than usual its text and lines are
 */
public record Figure(JFreeChart chart, int width, int height, double zoom) {
    /** A larger picture has larger text, as it is printed no larger. */
    static double zoomFor(int width, int height) {
        return Math.max(1, Math.sqrt((double) width * height) / 800);
    }

    /** A height of 0 keeps the shape. */
    public Figure sized(int wanted, int high) {
        int rows = high > 0 ? high : (int) ((long) wanted * height / width);
        return wanted == 0 ? this : new Figure(chart, wanted, rows, zoomFor(wanted, rows));
    }

    /** Does work with text, for which Java needs fonts. It reports their lack with errors of several kinds. */
    public static <T> T withFonts(Supplier<T> work) {
        try {
            new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)
                    .createGraphics()
                    .getFontMetrics(ChartStyle.FONT)
                    .stringWidth("x");
        } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
            throw new BadInputException(
                    "a picture needs fonts, but Java finds none; install some (on Debian or Ubuntu: apt install fontconfig fonts-dejavu-core)",
                    e);
        }
        return work.get();
    }

    /** Draws an empty chart in the background. A failure is dropped, since the real one meets it again. */
    public static void prepare() {
        Thread thread = new Thread(
                new FutureTask<>(() -> new Figure(
                                ChartStyle.chart(
                                        "u",
                                        new XYPlot(
                                                null,
                                                ChartStyle.linear("x"),
                                                ChartStyle.linear("y"),
                                                new XYLineAndShapeRenderer()),
                                        false),
                                200,
                                200,
                                1)
                        .draw()),
                "ghostwright-fonts");
        thread.setDaemon(true);
        thread.start();
    }

    public void writePng(Path file) {
        BufferedImage image = draw();
        MarkedFile.write(file, bytes -> Png.write(image, MarkedFile.MARK, bytes));
    }

    public void writeSvg(Path file) {
        MarkedFile.write(file, bytes -> Svg.write(this, bytes));
    }

    private BufferedImage draw() {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        paint(graphics);
        graphics.dispose();
        return image;
    }

    /** Returns the area of the data, before the zoom. */
    Rectangle2D paint(Graphics2D graphics) {
        ChartRenderingInfo drawn = new ChartRenderingInfo(null);
        graphics.scale(zoom, zoom);
        chart.draw(graphics, new Rectangle2D.Double(0, 0, width / zoom, height / zoom), drawn);
        return drawn.getPlotInfo().getDataArea();
    }
}
