package org.ghostwright.io.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Domain;
import org.ghostwright.Hierarchy;
import org.ghostwright.Level;

/** Cuts a mesh down to what lies over some cells of its base level. */
final class Excerpt {
    private Excerpt() {}

    /** The cells keep their indices and coordinates. An axis that is cut short ends in walls. */
    static Hierarchy of(Hierarchy mesh, Box region) {
        Box all = mesh.domain().cells();
        if (region.dimension() != all.dimension() || region.isEmpty() || !all.contains(region)) {
            throw new BadInputException("the region " + region + " is not a part of the base level, " + all);
        }
        if (region.equals(all)) {
            return mesh;
        }
        if (mesh.domain().ranks().count() > 1) {
            throw new BadInputException("a region is read in one process, but the file was opened for several ranks");
        }
        List<Box> spaces = new ArrayList<>();
        List<List<Box>> boxes = new ArrayList<>();
        Box space = region;
        for (Level level : mesh.levels()) {
            space = space.refine(level.ratio(0), level.ratio(1), level.ratio(2));
            List<Box> parts = level.boxes().stream()
                    .filter(space::intersects)
                    .map(space::intersect)
                    .toList();
            if (!parts.isEmpty()) {
                spaces.add(space);
                boxes.add(parts);
            }
        }
        return new StoredMesh(domain(mesh, region), spaces, boxes).hierarchy();
    }

    private static Domain domain(Hierarchy mesh, Box region) {
        Domain whole = mesh.domain();
        Level base = mesh.level(0);
        double[] lo = new double[mesh.dimension()];
        double[] hi = new double[mesh.dimension()];
        Arrays.setAll(lo, axis -> base.centre(axis, region.lo(axis) - 0.5));
        Arrays.setAll(
                hi,
                axis -> region.hi(axis) == whole.cells().hi(axis)
                        ? whole.hi(axis)
                        : base.centre(axis, region.hi(axis) + 0.5));
        return Domain.of(lo, hi, region)
                .withCoordinates(whole.coordinates())
                .periodicIn(IntStream.range(0, mesh.dimension())
                        .filter(axis -> whole.isPeriodic(axis)
                                && region.size(axis) == whole.cells().size(axis))
                        .toArray());
    }
}
