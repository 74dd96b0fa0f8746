package org.ghostwright;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.kernel.internal.Catalogue;
import org.jspecify.annotations.Nullable;

/** Takes a field to the leaves of any other mesh of its domain. */
final class Resampling {
    private static final int DEGREE = 4;

    /** Files give the corners of one domain with other round-off. */
    private static final double ROUND_OFF = 1e-9;

    private final Field source;
    private final Engine engine;
    private final double[][] gauss;
    private @Nullable Sampler polynomials;

    private Resampling(Field source, Engine engine) {
        this.source = source;
        this.engine = engine;
        gauss = engine.machine().kernels().get(Catalogue.gaussRule(), double[][].class);
    }

    static Field onLeavesOf(Field like, Field source, Engine engine) {
        Hierarchy mesh = like.hierarchy();
        requireOneDomain(mesh.domain(), source.hierarchy().domain());
        source.single();
        Field result = source.on(mesh, 0).takenAs(like.values());
        if (source.values() == like.values()
                && source.centring() == like.centring()
                && haveSameCells(mesh, source.hierarchy())) {
            source.copyTo(result, engine);
            return result;
        }
        List.of(like, source).forEach(field -> field.require(Centring.CELL, "a comparison of unlike meshes"));
        mesh.domain().requireAlone("a comparison of unlike meshes");
        Resampling from = new Resampling(source, engine);
        for (int number = 0; number < mesh.levels().size(); number++) {
            Level level = mesh.level(number);
            for (int box : level.ownBoxes()) {
                Patch patch = result.patch(0, number, box);
                for (Box leaves : mesh.leaves(number, patch.box())) {
                    if (like.values() == Values.AVERAGE) {
                        from.average(level, leaves, patch);
                    } else {
                        Boxes.forEachCell(
                                leaves,
                                (i, j, k) -> patch.set(
                                        i,
                                        j,
                                        k,
                                        from.polynomials()
                                                .at(level.centre(0, i), level.centre(1, j), level.centre(2, k))));
                    }
                }
            }
        }
        return result;
    }

    private static void requireOneDomain(Domain one, Domain other) {
        if (one.dimension() != other.dimension()
                || one.coordinates() != other.coordinates()
                || IntStream.range(0, one.dimension())
                        .anyMatch(axis ->
                                Math.abs(one.lo(axis) - other.lo(axis)) + Math.abs(one.hi(axis) - other.hi(axis))
                                        > ROUND_OFF * (one.hi(axis) - one.lo(axis)))) {
            throw new BadInputException(
                    "only fields on one domain can be compared, but they are on " + one + " and on " + other);
        }
    }

    private static boolean haveSameCells(Hierarchy one, Hierarchy other) {
        return one.levels().size() == other.levels().size()
                && IntStream.range(0, one.levels().size())
                        .allMatch(level -> one.level(level)
                                        .indexSpace()
                                        .equals(other.level(level).indexSpace())
                                && one.level(level)
                                        .layout()
                                        .sameCells(other.level(level).layout()));
    }

    private Sampler polynomials() {
        if (polynomials == null) {
            polynomials = Sampler.polynomial(source, DEGREE, engine);
        }
        return polynomials;
    }

    /** Adds each of the source's leaves to the cells that it overlaps. */
    private void average(Level level, Box cells, Patch target) {
        Hierarchy mesh = source.hierarchy();
        for (int number = 0; number < mesh.levels().size(); number++) {
            Level from = mesh.level(number);
            for (Layout.Overlap overlap : from.layout().overlaps(cover(level, cells, from))) {
                Patch values = source.patch(0, number, overlap.box());
                for (Box leaves : mesh.leaves(number, overlap.part())) {
                    Boxes.forEachCell(leaves, (a, b, c) -> {
                        int[] leaf = {a, b, c};
                        Box under =
                                cover(from, Boxes.of(mesh.dimension(), axis -> leaf[axis], axis -> leaf[axis]), level);
                        boolean whole = under.cells() == 1 && source.values() == Values.AVERAGE;
                        Boxes.forEachCell(
                                under.intersect(cells),
                                (i, j, k) -> target.set(
                                        i,
                                        j,
                                        k,
                                        target.get(i, j, k)
                                                + (whole
                                                        ? values.get(a, b, c)
                                                                * (from.cellVolume(a) / level.cellVolume(i))
                                                        : share(from, leaf, level, new int[] {i, j, k}))));
                    });
                }
            }
        }
    }

    /** Returns the cells of one level that overlap some of another. */
    private static Box cover(Level level, Box cells, Level other) {
        Box from = level.indexSpace();
        Box to = other.indexSpace();
        return Boxes.of(
                from.dimension(),
                axis -> to.lo(axis) + (int) ((long) (cells.lo(axis) - from.lo(axis)) * to.size(axis) / from.size(axis)),
                axis -> to.lo(axis)
                        + (int) (((cells.hi(axis) + 1L - from.lo(axis)) * to.size(axis) - 1) / from.size(axis)));
    }

    /** Returns the integral over what a leaf and a cell share, over the cell's volume. */
    private double share(Level from, int[] leaf, Level level, int[] cell) {
        double[][] places = {{0}, {0}, {0}};
        double[][] weights = {{1}, {1}, {1}};
        for (int axis = 0; axis < level.domain().dimension(); axis++) {
            double lo = Math.max(from.centre(axis, leaf[axis] - 0.5), level.centre(axis, cell[axis] - 0.5));
            double hi = Math.min(from.centre(axis, leaf[axis] + 0.5), level.centre(axis, cell[axis] + 0.5));
            double spacing = level.spacing(axis);
            places[axis] = Arrays.stream(gauss[0])
                    .map(node -> (lo + hi) / 2 + node * (hi - lo))
                    .toArray();
            weights[axis] = Arrays.stream(gauss[1])
                    .map(weight -> weight * (hi - lo) / spacing)
                    .toArray();
        }
        int power = level.domain().coordinates() == Domain.Coordinates.CARTESIAN
                ? 0
                : level.domain().coordinates() == Domain.Coordinates.CYLINDRICAL ? 1 : 2;
        double mean =
                Math.pow(level.centre(0, cell[0]), power) + (power == 2 ? level.spacing(0) * level.spacing(0) / 12 : 0);
        double sum = 0;
        for (int k = 0; k < places[2].length; k++) {
            for (int j = 0; j < places[1].length; j++) {
                for (int i = 0; i < places[0].length; i++) {
                    sum += weights[0][i]
                            * weights[1][j]
                            * weights[2][k]
                            * Math.pow(places[0][i], power)
                            * polynomials().at(places[0][i], places[1][j], places[2][k]);
                }
            }
        }
        return sum / mean;
    }
}
