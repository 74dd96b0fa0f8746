package org.ghostwright.io.internal.picture;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Paint;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleToIntFunction;
import org.ghostwright.Box;
import org.ghostwright.Domain;
import org.ghostwright.Level;
import org.ghostwright.Sampler;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** A plane through a field, across one axis, as a picture. Its sides are to scale unless one is over three times the other. */
public final class Slice {
    private static final int LONG_SIDE = 640;

    /** About what the labels and the colour bar take. */
    private static final int BESIDE = 170;

    private static final int ABOVE_AND_BELOW = 90;

    private final Sampler sampler;
    private final Domain domain;
    private final Look look;
    private final int normal;
    private final double at;
    private final int across;
    private final int up;
    private final Scale width;
    private final Scale height;

    public Slice(Sampler sampler, int normal, double at, Look look) {
        this.sampler = sampler;
        this.normal = Objects.checkIndex(normal, 3);
        this.at = at;
        this.look = look;
        domain = sampler.hierarchy().domain();
        across = normal == 0 ? 1 : 0;
        up = normal == 2 ? 1 : 2;
        width = look.extent(domain, across);
        height = look.extent(domain, up);
    }

    /** Takes the size of the whole picture. One of 0 follows from the shape of the plane. */
    public Figure draw(String name, boolean boxes, int wide, int high) {
        double shape = Math.max(1.0 / 3, Math.min(3, length(height) / length(width)));
        int usual = (int) (LONG_SIDE / Math.max(1, shape));
        int columns = wide > 0 ? wide : usual + BESIDE;
        double share = Math.max(1, columns / (double) (usual + BESIDE));
        int rows = high > 0
                ? high
                : (int) (Math.max(BESIDE / 2.0, columns - BESIDE * share) * shape + ABOVE_AND_BELOW * share);
        double zoom = high > 0 ? Figure.zoomFor(columns, rows) : share;

        int pixels = (int) Math.max(usual, Math.min(columns - BESIDE * zoom, (rows - ABOVE_AND_BELOW * zoom) / shape));
        BufferedImage image = new BufferedImage(pixels, (int) (pixels * shape), BufferedImage.TYPE_INT_RGB);
        double[] values = sample(image.getWidth(), image.getHeight());
        Scale scale = Scale.fitting(look, values, look.colours() == ColourMap.DIVERGING);
        DoubleToIntFunction palette = look.colours().palette();
        Arrays.setAll(Png.pixels(image), pixel -> palette.applyAsInt(scale.share(values[pixel])));

        XYPlot plot = new XYPlot(
                null,
                new ScaleAxis(axisName(across), width),
                new ScaleAxis(axisName(up), height),
                new XYLineAndShapeRenderer());
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        JFreeChart chart = ChartStyle.chart(
                name + (domain.dimension() == 3 ? " at " + axisName(normal) + " = " + rounded(at) : ""), plot, false);
        chart.addSubtitle(bar(scale, palette));
        Figure figure = new Figure(chart, columns, rows, zoom);
        keepShape(figure, shape);
        plot.setBackgroundImage(image);
        plot.setBackgroundImageAlpha(1);
        sampler.hierarchy().levels().stream().skip(1).filter(level -> boxes).forEach(level -> outline(level, plot));
        return figure;
    }

    private static String rounded(double value) {
        return new BigDecimal(value, new MathContext(6))
                .stripTrailingZeros()
                .toPlainString()
                .replaceFirst("^.{13,}$", String.format(Locale.ROOT, "%.5e", value));
    }

    /** What the labels take is known only once they are laid out. The room that is then left over becomes a margin. */
    private static void keepShape(Figure figure, double shape) {
        Rectangle2D data = figure.paint(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics());
        double beside = Math.max(0, data.getWidth() - data.getHeight() / shape) / 2;
        double above = Math.max(0, data.getHeight() - data.getWidth() * shape) / 2;
        RectangleInsets old = figure.chart().getPadding();
        figure.chart()
                .setPadding(new RectangleInsets(
                        old.getTop() + above,
                        old.getLeft() + beside,
                        old.getBottom() + above,
                        old.getRight() + beside));
    }

    private static double length(Scale side) {
        return side.most() - side.least();
    }

    private String axisName(int axis) {
        return (domain.coordinates() == Domain.Coordinates.CARTESIAN ? "xyz" : "rz").substring(axis, axis + 1);
    }

    /** Returns the value at each pixel, row by row from the top. */
    private double[] sample(int columns, int rows) {
        double[] values = new double[columns * rows];
        double[] point = {at, at, at};
        double[] places = new double[columns];
        Arrays.setAll(places, column -> width.least() + (column + 0.5) / columns * length(width));
        for (int row = 0; row < rows; row++) {
            point[up] = height.least() + (1 - (row + 0.5) / rows) * length(height);
            sampleRow(point, places, values, row * columns);
        }
        return values;
    }

    private void sampleRow(double[] point, double[] columns, double[] values, int first) {
        for (int column = 0; column < columns.length; column++) {
            point[across] = columns[column];
            values[first + column] = sampler.at(point[0], point[1], point[2]);
        }
    }

    private void outline(Level level, XYPlot plot) {
        // A plane on a face between two boxes belongs to the upper one, whichever way the coordinates were rounded.
        double layer = level.indexSpace().lo(normal) + (at - domain.lo(normal)) / level.spacing(normal) + 1e-6;
        for (Box box : level.boxes()) {
            if (domain.dimension() == 2 || (box.lo(normal) <= layer && layer < box.hi(normal) + 1)) {
                plot.addAnnotation(
                        new XYBoxAnnotation(
                                width.share(level.centre(across, box.lo(across) - 0.5)),
                                height.share(level.centre(up, box.lo(up) - 0.5)),
                                width.share(level.centre(across, box.hi(across) + 0.5)),
                                height.share(level.centre(up, box.hi(up) + 0.5)),
                                new BasicStroke(0.8f),
                                look.colours() == ColourMap.SEQUENTIAL ? new Color(255, 255, 255, 170) : Color.GRAY),
                        false);
            }
        }
    }

    private record Shades(DoubleToIntFunction palette) implements PaintScale {
        @Override
        public double getLowerBound() {
            return 0;
        }

        @Override
        public double getUpperBound() {
            return 1;
        }

        @Override
        public Paint getPaint(double share) {
            return new Color(palette.applyAsInt(share));
        }
    }

    private static PaintScaleLegend bar(Scale scale, DoubleToIntFunction palette) {
        PaintScaleLegend bar = new PaintScaleLegend(new Shades(palette), new ScaleAxis("", scale));
        bar.setPosition(RectangleEdge.RIGHT);
        bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
        bar.setSubdivisionCount(256);
        bar.setStripWidth(18);
        bar.setMargin(8, 16, 50, 0);
        return bar;
    }
}
