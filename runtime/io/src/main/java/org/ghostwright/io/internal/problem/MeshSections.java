package org.ghostwright.io.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.ghostwright.Box;
import org.ghostwright.Domain;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Interpolation;
import org.ghostwright.Regridding;
import org.ghostwright.Tagging;
import org.ghostwright.Transfers;
import org.ghostwright.internal.mesh.BoxMerging;
import org.ghostwright.io.internal.formula.Term;

/** The mesh of a problem file: its {@code [domain]}, and either each {@code [[level]]} with {@code [regrid]}, or {@code [tree]}. */
final class MeshSections {
    /** A bound this near to a face, in cells, is on it. */
    private static final double ROUND_OFF = 1e-6;

    private static final List<String> TAGS = List.of("where", "gradient", "error");

    private enum TransferName {
        LINEAR,
        QUADRATIC,
        CONSERVATIVE
    }

    private final ProblemFile file;
    private final Hierarchy base;
    private final List<Setting> levels;
    private final Optional<Regridding> regridding;

    /** Takes the names that {@code where} may use besides the usual ones. */
    MeshSections(ProblemFile file, Map<String, Term> tagNames) {
        this.file = file;
        Setting domain = file.root.get("domain").table("lo", "hi", "cells", "coordinates", "plotfile");
        Hierarchy walled = domain.find("plotfile").isPresent() ? stored(domain) : uniform(domain);
        int[] periodic = new BoundarySection(file, walled.dimension()).periodicAxes();
        base = domain.blamed(() -> walled.periodicIn(periodic));
        levels = file.root.find("level").map(Setting::list).orElse(List.of());
        levels.forEach(level -> level.table("ratio", "regions", "where", "gradient", "error"));
        Optional<Setting> tree = file.root.find("tree");
        if (tree.isPresent() && (!levels.isEmpty() || file.root.find("regrid").isPresent())) {
            throw tree.get().refusal("a tree chooses its own levels, so it takes no [[level]] and no [regrid]");
        }
        boolean tagged = tree.isPresent()
                || levels.stream().anyMatch(level -> TAGS.stream().anyMatch(level.keys()::contains));
        if (tagged && base.levels().size() > 1) {
            throw domain.refusal("levels from tags need a base of one level, but the plotfile has "
                    + base.levels().size());
        }
        if (!tagged && file.root.find("regrid").isPresent()) {
            throw file.root.get("regrid").refusal("no level has where, gradient or error, so nothing is regridded");
        }
        regridding =
                tagged ? Optional.of(tree.map(this::tree).orElseGet(() -> regridding(tagNames))) : Optional.empty();
    }

    /** Returns the mesh without the file's own levels. */
    Hierarchy base() {
        return base;
    }

    /** Returns how the levels follow a field, if any has tags. */
    Optional<Regridding> regridding() {
        return regridding;
    }

    /** Returns a field on the fixed levels, or on those that it asks for itself. */
    Field with(Function<Hierarchy, Field> field) {
        return regridding
                .map(tags -> tags.start(base.domain(), field, 0, file.engine))
                .orElseGet(() -> field.apply(fixed()));
    }

    Hierarchy fixed() {
        Hierarchy mesh = base;
        for (Setting level : levels) {
            Hierarchy below = mesh;
            List<Box> parents = parents(
                    level.get("regions"), mesh.level(mesh.levels().size() - 1).indexSpace());
            mesh = level.blamed(() -> below.withLevel(
                    ratio(level),
                    (parents.isEmpty() ? parents : BoxMerging.union(parents))
                            .stream().map(box -> box.refine(ratio(level))).toList()));
        }
        return mesh;
    }

    private Regridding tree(Setting tree) {
        tree.table("levels", "tolerance", "block", "estimator", "transfers");
        int most = tree.get("levels").integer();
        int block = tree.find("block").map(Setting::integer).orElse(4);
        double tolerance = file.number(tree.get("tolerance"));
        Transfers estimator = tree.find("estimator").map(this::transfers).orElse(Transfers.LINEAR);
        Regridding.Builder builder =
                tree.blamed(() -> Regridding.blockTree(most, block, Tagging.waveletAbove(tolerance, estimator)));
        tree.apply("transfers", this::transfers, builder::transfers);
        return builder.build();
    }

    private Transfers transfers(Setting name) {
        return switch (name.choice(TransferName.class)) {
            case LINEAR -> Transfers.LINEAR;
            case QUADRATIC -> Transfers.QUADRATIC;
            case CONSERVATIVE -> Transfers.of(quartic());
        };
    }

    private Interpolation quartic() {
        Interpolation usual = Interpolation.ofDegree(4);
        return file.root
                .find("solver")
                .flatMap(options -> options.find("stencil"))
                .map(name -> name.blamed(() -> usual.withStencil(name.text())))
                .orElse(usual);
    }

    private Regridding regridding(Map<String, Term> tagNames) {
        Regridding.Builder builder = Regridding.builder().transfers(Transfers.of(quartic()));
        Box space = base.domain().cells();
        for (Setting level : levels) {
            Box below = space;
            Box[] fixed = level.find("regions")
                    .map(regions -> parents(regions, below))
                    .orElse(List.of())
                    .toArray(Box[]::new);
            Tagging tagging = TAGS.stream()
                    .flatMap(key -> level.find(key).map(tag -> tagging(key, tag, tagNames)).stream())
                    .reduce(Tagging::or)
                    .orElse(Tagging.where(Term.of(0).nonZero()));
            level.blamed(() -> builder.level(ratio(level), tagging, fixed));
            space = space.refine(ratio(level));
        }
        file.root.find("regrid").ifPresent(options -> {
            options.table("buffer", "efficiency", "block", "nesting", "bounded");
            options.apply("buffer", Setting::integer, builder::buffer);
            options.apply("efficiency", file::number, builder::efficiency);
            options.apply("block", Setting::integer, builder::blockSize);
            options.apply("nesting", Setting::integer, builder::nesting);
            options.find("bounded")
                    .filter(Setting::flag)
                    .ifPresent(
                            unused -> builder.transfers(Transfers.of(quartic().bounded())));
        });
        return builder.build();
    }

    private Tagging tagging(String key, Setting tag, Map<String, Term> tagNames) {
        if (key.equals("where")) {
            return Tagging.where(file.term(tag, tagNames).nonZero());
        }
        double threshold = file.number(tag);
        return tag.blamed(
                () -> key.equals("gradient") ? Tagging.gradientAbove(threshold) : Tagging.errorAbove(threshold));
    }

    /** Returns one ratio, or one for each axis. */
    private int[] ratio(Setting level) {
        return level.find("ratio").map(this::ratios).orElse(new int[] {2});
    }

    private int[] ratios(Setting ratio) {
        if (!ratio.isList()) {
            return new int[] {ratio.integer()};
        }
        int[] byAxis = ratio.list().stream().mapToInt(Setting::integer).toArray();
        if (byAxis.length != base.dimension() || Arrays.stream(byAxis).anyMatch(entry -> entry < 1)) {
            throw ratio.refusal("it needs one number, or a positive one for each of the " + base.dimension()
                    + " axes, but is " + Arrays.toString(byAxis));
        }
        return byAxis;
    }

    private Hierarchy stored(Setting domain) {
        if (domain.keys().size() > 1) {
            throw domain.refusal("give either a plotfile, or lo, hi and cells; a plotfile has its own coordinates");
        }
        return file.open(domain.get("plotfile")).mesh();
    }

    private Hierarchy uniform(Setting domain) {
        int[] cells =
                domain.get("cells").list().stream().mapToInt(Setting::integer).toArray();
        if (cells.length < 1 || cells.length > 3 || Arrays.stream(cells).anyMatch(count -> count < 1)) {
            throw domain.get("cells").refusal("it needs 1, 2 or 3 positive numbers, but is " + Arrays.toString(cells));
        }
        double[] lo = point(domain.get("lo"), cells.length);
        double[] hi = point(domain.get("hi"), cells.length);
        Domain.Coordinates coordinates = domain.find("coordinates")
                .map(name -> name.choice(Domain.Coordinates.class))
                .orElse(Domain.Coordinates.CARTESIAN);
        return domain.blamed(() -> Hierarchy.of(Domain.of(lo, hi, Box.ofSize(cells))
                .withCoordinates(coordinates)
                .sharedBy(file.ranks)));
    }

    private List<Box> parents(Setting regions, Box space) {
        return regions.list().stream()
                .map(region -> touched(region.table("lo", "hi"), space))
                .toList();
    }

    /** Returns the cells of an index space that a region touches. */
    private Box touched(Setting region, Box space) {
        Domain domain = base.domain();
        double[] lo = point(region.get("lo"), domain.dimension());
        double[] hi = point(region.get("hi"), domain.dimension());
        Box cells = space;
        for (int axis = 0; axis < domain.dimension(); axis++) {
            double spacing = (domain.hi(axis) - domain.lo(axis)) / space.size(axis);
            double first = Math.floor((lo[axis] - domain.lo(axis)) / spacing + ROUND_OFF);
            double end = Math.ceil((hi[axis] - domain.lo(axis)) / spacing - ROUND_OFF);
            if (!(lo[axis] < hi[axis] && first >= 0 && first < end && end <= space.size(axis))) {
                throw region.refusal(
                        "along " + "xyz".charAt(axis) + " it must rise within the domain, from " + domain.lo(axis)
                                + " to " + domain.hi(axis) + ", but runs from " + lo[axis] + " to " + hi[axis]);
            }
            cells = cells.with(axis, space.lo(axis) + (int) first, space.lo(axis) + (int) end - 1);
        }
        return cells;
    }

    private double[] point(Setting point, int dimension) {
        if (point.list().size() != dimension) {
            throw point.refusal("it needs " + dimension + " coordinates, but has "
                    + point.list().size());
        }
        return point.list().stream().mapToDouble(file::number).toArray();
    }
}
