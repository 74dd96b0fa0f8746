package org.ghostwright.io.internal.picture;

import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** An axis from 0 to 1 that is labelled by a {@link Scale}, with the densest round values whose labels keep apart. */
final class ScaleAxis extends NumberAxis {
    private static final long serialVersionUID = 1;
    private static final String RAISED = "\u2070\u00B9\u00B2\u00B3\u2074\u2075\u2076\u2077\u2078\u2079";

    private final transient Scale scale;

    ScaleAxis(String label, Scale scale) {
        super(label);
        this.scale = scale;
        setRange(0, 1);
        ChartStyle.styled(this);
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
        FontMetrics font = graphics.getFontMetrics(getTickLabelFont());
        boolean across = RectangleEdge.isTopOrBottom(edge);
        TextAnchor anchor = across
                ? TextAnchor.TOP_CENTER
                : edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
        return scale.ticks()
                .map(values -> values.stream()
                        .map(value -> new NumberTick(
                                scale.share(value.doubleValue()), label(value, values), anchor, anchor, 0))
                        .toList())
                .filter(ticks -> IntStream.range(1, ticks.size()).allMatch(next -> {
                    double gap =
                            (ticks.get(next).getValue() - ticks.get(next - 1).getValue())
                                    * (across ? area.getWidth() : area.getHeight());
                    return gap
                            >= font.getHeight() * 1.5
                                    + (across
                                            ? font.stringWidth(ticks.get(next).getText()
                                                            + ticks.get(next - 1)
                                                                    .getText())
                                                    / 2.0
                                            : 0);
                }))
                .findFirst()
                .orElse(List.of());
    }

    /** All labels of an axis have powers of ten, or none has. */
    private static String label(BigDecimal value, List<BigDecimal> all) {
        DoubleSummaryStatistics sizes = all.stream()
                .mapToDouble(each -> each.abs().doubleValue())
                .filter(size -> size > 0)
                .summaryStatistics();
        BigDecimal plain = value.stripTrailingZeros();
        if (value.signum() == 0 || (sizes.getMax() < 1e5 && sizes.getMin() >= 1e-3)) {
            return plain.toPlainString().replace('-', '\u2212');
        }
        int power = plain.precision() - plain.scale() - 1;
        String leading = plain.abs().scaleByPowerOfTen(-power).toPlainString();
        return (value.signum() < 0 ? "\u2212" : "") + (leading.equals("1") ? "" : leading + "\u00D7") + "10"
                + String.valueOf(power)
                        .chars()
                        .mapToObj(digit -> digit == '-' ? "\u207B" : String.valueOf(RAISED.charAt(digit - '0')))
                        .collect(Collectors.joining());
    }
}
