package org.ghostwright.internal.boundary;

import java.util.function.BiConsumer;
import org.ghostwright.Place;

/** How the ghost cells of one component are filled past one wall. */
public sealed interface WallRule {
    /** From the polynomial that meets a condition. */
    record Robin(BoundaryCondition condition) implements WallRule {}

    /** With a multiple of the cell that the wall mirrors. */
    record Mirror(int sign) implements WallRule {}

    /** With the last cell inside. */
    record Repeat() implements WallRule {}

    /** By a function that turns all components of the mirrored cell into those of the ghost cell. */
    record Given(BiConsumer<Place, double[]> function) implements WallRule {}
}
