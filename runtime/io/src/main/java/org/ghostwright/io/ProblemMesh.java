package org.ghostwright.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ghostwright.Box;
import org.ghostwright.Domain;
import org.ghostwright.Hierarchy;
import org.ghostwright.Level;
import org.ghostwright.internal.mesh.BoxMerging;

/** The mesh of a problem file: its {@code [domain]} and each {@code [[level]]}. */
final class ProblemMesh {
    /** A bound this near to a face, in cells, is on it. */
    private static final double ROUND_OFF = 1e-6;

    private ProblemMesh() {}

    static Hierarchy read(Setting root, Path file) {
        Setting domain = root.get("domain").table("lo", "hi", "cells", "plotfile");
        Hierarchy walled = domain.find("plotfile").isPresent() ? stored(domain, file) : uniform(domain);
        int[] periodic = new ProblemWalls(root, walled.dimension()).periodicAxes();
        Hierarchy mesh = domain.blamed(() -> walled.periodicIn(periodic));
        for (Setting level : root.find("level").map(Setting::list).orElse(List.of())) {
            mesh = withLevel(mesh, level.table("ratio", "regions"));
        }
        return mesh;
    }

    private static Hierarchy stored(Setting domain, Path file) {
        if (domain.keys().size() > 1) {
            throw domain.refusal("give either a plotfile, or lo, hi and cells");
        }
        return Quantities.open(domain.get("plotfile"), file).hierarchy();
    }

    private static Hierarchy uniform(Setting domain) {
        int[] cells =
                domain.get("cells").list().stream().mapToInt(Setting::integer).toArray();
        if (cells.length < 1 || cells.length > 3 || Arrays.stream(cells).anyMatch(count -> count < 1)) {
            throw domain.get("cells").refusal("it needs 1, 2 or 3 positive numbers, but is " + Arrays.toString(cells));
        }
        double[] lo = point(domain.get("lo"), cells.length);
        double[] hi = point(domain.get("hi"), cells.length);
        return domain.blamed(() -> Hierarchy.of(Domain.of(lo, hi, Box.ofSize(cells))));
    }

    private static Hierarchy withLevel(Hierarchy mesh, Setting level) {
        int ratio = level.find("ratio").map(Setting::integer).orElse(2);
        List<Box> parents = level.get("regions").list().stream()
                .map(region -> parents(region.table("lo", "hi"), mesh))
                .toList();
        return level.blamed(() -> mesh.withLevel(
                ratio,
                (parents.isEmpty() ? parents : BoxMerging.union(parents))
                        .stream().map(box -> box.refine(ratio)).toList()));
    }

    /** Returns the cells of the finest level that a region touches. */
    private static Box parents(Setting region, Hierarchy mesh) {
        double[] lo = point(region.get("lo"), mesh.dimension());
        double[] hi = point(region.get("hi"), mesh.dimension());
        Level coarse = mesh.level(mesh.levels().size() - 1);
        Box cells = coarse.indexSpace();
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            double first = Math.floor((lo[axis] - mesh.domain().lo(axis)) / coarse.spacing(axis) + ROUND_OFF);
            double end = Math.ceil((hi[axis] - mesh.domain().lo(axis)) / coarse.spacing(axis) - ROUND_OFF);
            if (!(lo[axis] < hi[axis] && first >= 0 && first < end && end <= cells.size(axis))) {
                throw region.refusal("along " + "xyz".charAt(axis) + " it must rise within the domain, from "
                        + mesh.domain().lo(axis) + " to " + mesh.domain().hi(axis) + ", but runs from " + lo[axis]
                        + " to " + hi[axis]);
            }
            cells = cells.with(axis, cells.lo(axis) + (int) first, cells.lo(axis) + (int) end - 1);
        }
        return cells;
    }

    private static double[] point(Setting point, int dimension) {
        if (point.list().size() != dimension) {
            throw point.refusal("it needs " + dimension + " coordinates, but has "
                    + point.list().size());
        }
        return point.list().stream().mapToDouble(Setting::number).toArray();
    }
}
