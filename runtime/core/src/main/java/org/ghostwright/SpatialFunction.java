package org.ghostwright;

/** A function of position. It may be called from several threads at once. */
@FunctionalInterface
public interface SpatialFunction {
    /** Returns the value at a point. Coordinates past the mesh's dimension are 0. */
    double at(double x, double y, double z);
}
