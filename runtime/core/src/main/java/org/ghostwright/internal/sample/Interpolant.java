package org.ghostwright.internal.sample;

/** A field as a function of the distances from the domain's low sides. */
public sealed interface Interpolant permits Continuous, Piecewise {
    double at(double x, double y, double z);
}
