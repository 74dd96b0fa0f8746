package org.ghostwright.internal.plan;

/** An interpolation, for one kind of values. */
public record Scheme(boolean averages, int degree, boolean smallestNorm, boolean bounded) {}
