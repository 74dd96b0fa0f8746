package org.ghostwright.io.internal.picture;

import java.awt.BasicStroke;
import java.awt.Color;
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
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Sampler;
import org.ghostwright.io.internal.file.Failures;
import org.ghostwright.io.internal.table.TableReader;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Line charts. */
public final class Curves {
    private static final int MOST_MEGABYTES = 16;

    private static final int POINTS = 2000;
    private static final double MARGIN = 0.04;

    private Curves() {}

    /** Draws a field in 1D. */
    public static Figure profile(Sampler sampler, String name, Look look) {
        Scale across = look.extent(sampler.hierarchy().domain(), 0);
        double[] values = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(
                        point -> sampler.at(across.least() + (across.most() - across.least()) * point / POINTS, 0, 0))
                .toArray();
        Scale up = Scale.fitting(look, values, false);
        XYSeries curve = new XYSeries(name);
        IntStream.rangeClosed(0, POINTS).forEach(point -> curve.add((double) point / POINTS, up.share(values[point])));
        ScaleAxis axis = new ScaleAxis(name, up);
        axis.setRange(Double.isNaN(look.least()) ? -MARGIN : 0, Double.isNaN(look.most()) ? 1 + MARGIN : 1);
        return curves(List.of(curve), new ScaleAxis("x", across), axis, false);
    }

    public static Figure named(String across, String up, Map<String, double[]> curves) {
        List<XYSeries> all = new ArrayList<>();
        curves.forEach((name, points) -> {
            XYSeries curve = new XYSeries(name);
            IntStream.range(0, points.length / 2).forEach(point -> curve.add(points[2 * point], points[2 * point + 1]));
            all.add(curve);
        });
        return curves(all, ChartStyle.linear(across), ChartStyle.linear(up), false);
    }

    public static Figure history(double[] residuals) {
        XYSeries curve = new XYSeries("residual");
        IntStream.range(0, residuals.length)
                .filter(cycle -> residuals[cycle] > 0)
                .forEach(cycle -> curve.add(cycle, residuals[cycle]));
        NumberAxis cycles = ChartStyle.linear("cycle");
        cycles.setStandardTickUnits(new NumberTickUnitSource(true));
        return curves(List.of(curve), cycles, ChartStyle.logarithmic("relative residual", 10), true);
    }

    public static Figure convergence(Path file) {
        return Failures.about(file, () -> {
            if (Files.size(file) > MOST_MEGABYTES * 1_000_000L) {
                throw new BadInputException("a table to draw may have at most " + MOST_MEGABYTES + " MB");
            }
            TableReader.Table table = TableReader.readAll(file);
            return convergence(table.names(), table.numbers());
        });
    }

    private static Figure convergence(List<String> names, double[] table) {
        int columns = names.size();
        if (table.length < 2 * columns || Arrays.stream(table).anyMatch(value -> value <= 0)) {
            throw new BadInputException("logarithmic axes need at least two rows, and only positive numbers");
        }
        List<XYSeries> curves = new ArrayList<>();
        int last = table.length - columns;
        for (int column = 1; column < columns; column++) {
            double slope = Math.log(table[last + column] / table[last - columns + column])
                    / Math.log(table[last] / table[last - columns]);
            XYSeries curve = new XYSeries(
                    String.format(Locale.ROOT, "%s (slope %.2f)", ChartStyle.printable(names.get(column)), slope));
            for (int row = 0; row <= last; row += columns) {
                curve.add(table[row], table[row + column]);
            }
            curves.add(curve);
        }
        LogAxis across = ChartStyle.logarithmic(names.get(0), 2);
        across.setNumberFormatOverride(new DecimalFormat("0.######", DecimalFormatSymbols.getInstance(Locale.ROOT)));
        return curves(curves, across, ChartStyle.logarithmic(columns == 2 ? names.get(1) : "", 10), true);
    }

    private static Figure curves(List<XYSeries> curves, ValueAxis across, ValueAxis up, boolean markers) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, markers);
        for (XYSeries curve : curves) {
            renderer.setSeriesPaint(
                    data.getSeriesCount(),
                    new Color(ColourMap.SEQUENTIAL.shade((data.getSeriesCount() + 0.5) / (curves.size() + 0.7))));
            renderer.setSeriesStroke(data.getSeriesCount(), new BasicStroke(2));
            data.addSeries(curve);
        }
        JFreeChart chart = ChartStyle.chart(
                "", new XYPlot(data, across, up, renderer), curves.size() > 1 || across instanceof LogAxis);
        Optional.ofNullable(chart.getLegend()).ifPresent(legend -> {
            legend.setItemFont(ChartStyle.FONT);
            legend.setFrame(BlockBorder.NONE);
        });
        return new Figure(chart, 720, 480, 1);
    }
}
