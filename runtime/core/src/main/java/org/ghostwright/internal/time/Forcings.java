package org.ghostwright.internal.time;

import java.util.stream.IntStream;
import org.ghostwright.Hierarchy;
import org.ghostwright.Level;
import org.ghostwright.internal.exec.Transport;
import org.ghostwright.internal.operator.Convection;

/** Gathers what drives one component over the stages of a step, for its {@link GrowthBound}. */
final class Forcings {
    private final Transport transport;
    private final double widestCell;
    private final double narrowestCell;
    /** The walls' area over the domain's volume. */
    private final double wallsPerVolume;

    private final int dimension;
    private final double diffusivity;
    private double compression;
    private double source;
    private double wallValue;
    private double wallSlope;
    private double inflow;
    private double speed;

    /** Takes the largest diffusivity. */
    Forcings(Hierarchy mesh, Transport transport, double diffusivity) {
        Level finest = mesh.level(mesh.levels().size() - 1);
        this.diffusivity = diffusivity;
        this.transport = transport;
        dimension = mesh.dimension();
        widestCell = IntStream.range(0, dimension)
                .mapToDouble(mesh.level(0)::spacing)
                .max()
                .orElseThrow();
        narrowestCell =
                IntStream.range(0, dimension).mapToDouble(finest::spacing).min().orElseThrow();
        wallsPerVolume = IntStream.range(0, dimension)
                .mapToDouble(axis -> 2 / (mesh.domain().hi(axis) - mesh.domain().lo(axis)))
                .sum();
    }

    double narrowestCell() {
        return narrowestCell;
    }

    void clear() {
        compression = source = wallValue = wallSlope = inflow = speed = 0;
    }

    /** Adds a stage of one level. */
    void add(Flow flow, double largestSource, Convection level) {
        compression = Math.max(compression, flow.compression());
        speed = Math.max(speed, flow.crossingRate() * widestCell);
        source = Math.max(source, largestSource);

        wallValue = Math.max(wallValue, level.conditions().largestValue());
        wallSlope = Math.max(wallSlope, level.conditions().largestSlope());
        inflow = Math.max(inflow, level.walls().largestInflow());
    }

    /** A given slope q changes the last cell at about {@code q (v + nu / h)}, for each wall of a corner. */
    GrowthBound.Forcing overStep() {
        double value = transport.max(wallValue);
        double slope = transport.max(wallSlope);
        return new GrowthBound.Forcing(
                compression,
                value,
                source + dimension * slope * (speed + diffusivity / narrowestCell),
                source + wallsPerVolume * (transport.max(inflow) + diffusivity * (slope + value / narrowestCell)));
    }
}
