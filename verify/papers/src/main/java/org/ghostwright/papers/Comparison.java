package org.ghostwright.papers;

import java.math.BigDecimal;

/** A published figure, or NaN where the source prints none, beside ours. */
public record Comparison(String name, double paper, double measured, boolean pass) {
    /** Passes if ours rounds to the digits that are printed, ties either way. */
    static Comparison toPrintedDigits(String name, String printed, double measured) {
        BigDecimal paper = new BigDecimal(printed);
        double halfUnit = paper.ulp().doubleValue() / 2;
        return new Comparison(
                name, paper.doubleValue(), measured, Math.abs(measured - paper.doubleValue()) <= halfUnit * (1 + 1e-9));
    }
}
