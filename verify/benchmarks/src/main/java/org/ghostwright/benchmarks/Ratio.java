package org.ghostwright.benchmarks;

/**
 * One line of results.
 *
 * @param ratio the median, over alternating rounds, of the baseline's cost over ours
 */
public record Ratio(String name, double ours, double baseline, String unit, double ratio, String note) {}
