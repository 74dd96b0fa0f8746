package org.ghostwright.io.internal.picture;

import java.awt.Color;
import java.awt.Font;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/** The fonts, frame and axes that all pictures share. */
final class ChartStyle {
    static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);

    private ChartStyle() {}

    static JFreeChart chart(String title, XYPlot plot, boolean legend) {
        JFreeChart chart =
                new JFreeChart(title.isEmpty() ? null : printable(title), FONT.deriveFont(17f), plot, legend);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(8, 6, 6, 22));
        return chart;
    }

    /** XML has no place for control characters. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cn}]", "?");
    }

    static NumberAxis linear(String label) {
        NumberAxis axis = new NumberAxis(label);
        axis.setAutoRangeIncludesZero(false);
        axis.setStandardTickUnits(new NumberTickUnitSource());
        // The chart takes the densest ticks whose labels, with these margins, do not meet.
        axis.setTickLabelInsets(new RectangleInsets(8, 10, 8, 10));
        return styled(axis);
    }

    static LogAxis logarithmic(String label, int base) {
        LogAxis axis = new LogAxis(label);
        axis.setBase(base);
        axis.setSmallestValue(Double.MIN_NORMAL);
        axis.setStandardTickUnits(new NumberTickUnitSource(true));
        return styled(axis);
    }

    static <A extends ValueAxis> A styled(A axis) {
        axis.setLabel(printable(axis.getLabel()));
        axis.setLabelFont(FONT);
        axis.setTickLabelFont(FONT.deriveFont(12f));
        return axis;
    }
}
