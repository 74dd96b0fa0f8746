package org.ghostwright.io;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.BufferedReader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.ghostwright.BadInputException;
import org.ghostwright.Domain;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Sampler;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** A chart that can be saved as a PNG file. It needs no display. */
public final class Picture {
    static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);

    /** A PNG's signature and first chunk, after which text may stand. */
    private static final int PNG_HEADER = 33;

    private static final int MOST_MEGABYTES = 16;

    private final JFreeChart chart;
    private final int width;
    private final int height;

    Picture(JFreeChart chart, int width, int height) {
        this.chart = chart;
        this.width = width;
        this.height = height;
    }

    /**
     * Draws a field of one component: a curve in 1D, and else colours with a bar.
     *
     * @param sliceAxis in 3D, the axis that the picture cuts across
     * @param sliceAt in 3D, the coordinate on that axis
     * @param boxes whether to outline the boxes of the refined levels
     */
    public static Picture ofField(Field field, int sliceAxis, double sliceAt, boolean boxes, Engine engine) {
        Sampler sampler = Sampler.continuous(field, engine);
        Domain domain = field.hierarchy().domain();
        if (domain.dimension() > 1) {
            return new Slice(sampler, domain.dimension() == 3 ? sliceAxis : 2, domain.dimension() == 3 ? sliceAt : 0)
                    .draw(field.names().get(0), boxes);
        }
        XYSeries curve = new XYSeries(field.names().get(0));
        IntStream.rangeClosed(0, 2000)
                .mapToDouble(point -> domain.lo(0) + (domain.hi(0) - domain.lo(0)) * point / 2000)
                .forEach(x -> curve.add(x, sampler.at(x, 0, 0)));
        return curves(List.of(curve), linear("x"), linear(field.names().get(0)), false);
    }

    /** Draws named curves, each with the two coordinates of its points in turn. */
    public static Picture ofCurves(String across, String up, Map<String, double[]> curves) {
        List<XYSeries> all = new ArrayList<>();
        curves.forEach((name, points) -> {
            XYSeries curve = new XYSeries(name);
            IntStream.range(0, points.length / 2).forEach(point -> curve.add(points[2 * point], points[2 * point + 1]));
            all.add(curve);
        });
        return curves(all, linear(across), linear(up), false);
    }

    /** Draws the residual after each cycle. */
    public static Picture ofHistory(double[] residuals) {
        XYSeries curve = new XYSeries("residual");
        IntStream.range(0, residuals.length)
                .filter(cycle -> residuals[cycle] > 0)
                .forEach(cycle -> curve.add(cycle, residuals[cycle]));
        NumberAxis cycles = linear("cycle");
        cycles.setStandardTickUnits(new NumberTickUnitSource(true));
        return curves(List.of(curve), cycles, logarithmic("relative residual", 10), true);
    }

    /** Draws a convergence table on logarithmic axes: each column against the first, with its last slope in the legend. */
    public static Picture ofTable(Path file) {
        return Failures.about(file, () -> {
            if (Files.size(file) > MOST_MEGABYTES * 1_000_000L) {
                throw new BadInputException("a table to draw may have at most " + MOST_MEGABYTES + " MB");
            }
            try (BufferedReader text = PointTable.open(file)) {
                TableLayout layout = TableLayout.of(text, List.of());
                DoubleStream.Builder all = DoubleStream.builder();
                PointTable.stream(text, layout, batch -> Arrays.stream(batch).forEach(all));
                return convergence(layout.names(), all.build().toArray());
            }
        });
    }

    private static Picture convergence(List<String> names, double[] table) {
        int columns = names.size();
        if (table.length < 2 * columns || Arrays.stream(table).anyMatch(value -> value <= 0)) {
            throw new BadInputException("logarithmic axes need at least two rows, and only positive numbers");
        }
        List<XYSeries> curves = new ArrayList<>();
        int last = table.length - columns;
        for (int column = 1; column < columns; column++) {
            double slope = Math.log(table[last + column] / table[last - columns + column])
                    / Math.log(table[last] / table[last - columns]);
            XYSeries curve = new XYSeries(String.format(Locale.ROOT, "%s (slope %.2f)", names.get(column), slope));
            for (int row = 0; row <= last; row += columns) {
                curve.add(table[row], table[row + column]);
            }
            curves.add(curve);
        }
        LogAxis across = logarithmic(names.get(0), 2);
        across.setNumberFormatOverride(new DecimalFormat("0.######", DecimalFormatSymbols.getInstance(Locale.ROOT)));
        return curves(curves, across, logarithmic(columns == 2 ? names.get(1) : "", 10), true);
    }

    private static Picture curves(List<XYSeries> curves, ValueAxis across, ValueAxis up, boolean markers) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, markers);
        for (XYSeries curve : curves) {
            renderer.setSeriesPaint(
                    data.getSeriesCount(), new ColourMap(-0.5, curves.size() + 0.2).getPaint(data.getSeriesCount()));
            renderer.setSeriesStroke(data.getSeriesCount(), new BasicStroke(2));
            data.addSeries(curve);
        }
        JFreeChart chart =
                chart("", new XYPlot(data, across, up, renderer), curves.size() > 1 || across instanceof LogAxis);
        Optional.ofNullable(chart.getLegend()).ifPresent(legend -> {
            legend.setItemFont(FONT);
            legend.setFrame(BlockBorder.NONE);
        });
        return new Picture(chart, 720, 480);
    }

    static JFreeChart chart(String title, XYPlot plot, boolean legend) {
        JFreeChart chart = new JFreeChart(title.isEmpty() ? null : title, FONT.deriveFont(17f), plot, legend);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(6, 6, 6, 10));
        return chart;
    }

    static NumberAxis linear(String label) {
        NumberAxis axis = new NumberAxis(label);
        axis.setAutoRangeIncludesZero(false);
        axis.setStandardTickUnits(new NumberTickUnitSource());
        return styled(axis);
    }

    private static LogAxis logarithmic(String label, int base) {
        LogAxis axis = new LogAxis(label);
        axis.setBase(base);
        axis.setSmallestValue(Double.MIN_NORMAL);
        axis.setStandardTickUnits(new NumberTickUnitSource(true));
        return styled(axis);
    }

    private static <A extends ValueAxis> A styled(A axis) {
        axis.setLabelFont(FONT);
        axis.setTickLabelFont(FONT.deriveFont(12f));
        return axis;
    }

    public void write(OutputFile file) {
        file.write(bytes -> {
            byte[] png = ChartUtils.encodeAsPNG(chart.createBufferedImage(width, height));
            byte[] text = ("tEXtComment\0" + OutputFile.MARK).getBytes(StandardCharsets.US_ASCII);
            CRC32 check = new CRC32();
            check.update(text);
            bytes.write(png, 0, PNG_HEADER);
            bytes.write(ByteBuffer.allocate(text.length + 8)
                    .putInt(text.length - 4)
                    .put(text)
                    .putInt((int) check.getValue())
                    .array());
            bytes.write(png, PNG_HEADER, png.length - PNG_HEADER);
        });
    }
}
