package org.ghostwright.cli;

import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Centring;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Interpolation;
import org.ghostwright.Level;
import org.ghostwright.StreamedRefinement;
import org.ghostwright.io.Numpy;
import org.ghostwright.io.OutputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description =
                "Write a variable as a uniform array for NumPy, indexed [z][y][x]. Cell averages keep their integral.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ExportCommand implements Runnable {
    /** A bound this near to a face, in cells, is on it. */
    private static final double ROUND_OFF = 1e-6;

    @Mixin
    private Input input;

    @Option(
            names = "--variable",
            order = 1,
            paramLabel = "NAME",
            description = "The variable, if the file has several, or NAME=FORMULA.")
    private @Nullable String variable;

    @Option(
            names = "--level",
            order = 2,
            paramLabel = "L",
            description = "The level whose spacing the array has. Default: the finest.")
    private @Nullable Integer level;

    @Option(
            names = "--region",
            order = 3,
            paramLabel = "LO:HI",
            description = "The corners of a part, as in 0,0.5:0.25,1. It is widened to whole cells.")
    private @Nullable String region;

    @Option(
            names = "--degree",
            order = 4,
            paramLabel = "P",
            description = "The degree with which coarser cells are interpolated. 0 repeats them. Default: 4.")
    private int degree = 4;

    @Option(
            names = "--bounded",
            order = 5,
            description = "Make no new extrema at jumps, and keep a positive variable positive.")
    private boolean bounded;

    @Mixin
    private Destination destination;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Interpolation interpolation =
                bounded ? Interpolation.ofDegree(degree).bounded() : Interpolation.ofDegree(degree);
        Hierarchy mesh = input.plotfile().hierarchy();
        int number = level == null ? mesh.levels().size() - 1 : level;
        if (number < 0 || number >= mesh.levels().size()) {
            throw new BadInputException(
                    "the level must be from 0 to " + (mesh.levels().size() - 1) + ", but is " + number);
        }
        Level grid = mesh.level(number);
        Box cells = cells(grid);
        OutputFile out = destination.file(input.file, ".npy");
        if (out.toString().matches("(?i).*\\.(npz|csv|tsv|txt|json|h5|hdf5?|nc|mat|fits|vt[ik]|png)")) {
            throw new BadInputException(
                    "export writes NumPy's format, so end the name in .npy, unlike " + out + "; sample prints CSV");
        }
        RangeCheck ranges = new RangeCheck(input.file, console, bounded);
        try (Engine engine = console.engine()) {
            // With this margin, the stencils and the limiter of every level read what they would in the whole domain.
            Field field = input.around(cells.coarsen(ratio(mesh.level(0), grid)).grow(degree + 4), variable);
            if (field.centring() != Centring.CELL) {
                throw new BadInputException("an array is written for cell data, but " + field.names() + " holds "
                        + field.centring() + " data");
            }
            ranges.prepare(field, degree > 0, engine);
            Field kept = upTo(number, field);
            StreamedRefinement flat = StreamedRefinement.flattened(
                    kept, ratio(mesh.level(kept.hierarchy().levels().size() - 1), grid), interpolation, engine);
            Numpy.write(out, flat, cells);
            ranges.note(flat);
        }
        List<Integer> axes = IntStream.range(0, mesh.dimension()).boxed().toList();
        List<Integer> shape =
                axes.stream().map(axis -> cells.size(axes.size() - 1 - axis)).toList();
        List<Double> lo = axes.stream()
                .map(axis -> grid.centre(axis, cells.lo(axis) - 0.5))
                .toList();
        List<Double> hi = axes.stream()
                .map(axis -> grid.centre(axis, cells.hi(axis) + 0.5))
                .toList();
        console.say("Wrote %s, of the shape %s, from %s to %s.", out, shape, lo, hi);
        console.result(Console.object(
                "out",
                out.toString(),
                "shape",
                shape,
                "lo",
                lo,
                "hi",
                hi,
                "spacing",
                axes.stream().map(grid::spacing).toList(),
                "level",
                number,
                "out_of_range",
                ranges.found));
    }

    private Box cells(Level grid) {
        Box all = grid.indexSpace();
        if (region == null) {
            return all;
        }
        Coordinates.Span corners = Coordinates.span("region", region, all.dimension());
        Box cells = all;
        for (int axis = 0; axis < all.dimension(); axis++) {
            double from = (corners.from()[axis] - grid.domain().lo(axis)) / grid.spacing(axis);
            double to = (corners.to()[axis] - grid.domain().lo(axis)) / grid.spacing(axis);
            if (!(from <= to && from >= -ROUND_OFF && to <= all.size(axis) + ROUND_OFF)) {
                throw new BadInputException("along " + Rows.axes(3).get(axis) + " the region must rise, within "
                        + grid.domain().lo(axis) + " to " + grid.domain().hi(axis));
            }
            int first = Math.min(all.size(axis) - 1, (int) (from + ROUND_OFF));
            cells = cells.with(
                    axis, all.lo(axis) + first, all.lo(axis) + Math.max(first, (int) Math.ceil(to - ROUND_OFF) - 1));
        }
        return cells;
    }

    private static int[] ratio(Level coarse, Level fine) {
        return IntStream.range(0, coarse.domain().dimension())
                .map(axis -> fine.indexSpace().size(axis) / coarse.indexSpace().size(axis))
                .toArray();
    }

    private static Field upTo(int finest, Field field) {
        List<Level> levels = field.hierarchy().levels();
        if (finest + 1 >= levels.size()) {
            return field;
        }
        Hierarchy mesh = Hierarchy.of(field.hierarchy().domain(), levels.get(0).boxes());
        for (int number = 1; number <= finest; number++) {
            mesh = mesh.withLevel(
                    ratio(levels.get(number - 1), levels.get(number)),
                    levels.get(number).boxes());
        }
        Field kept = Field.of(mesh, field.values(), 0, field.names());
        for (int number = 0; number <= finest; number++) {
            for (int box : mesh.level(number).ownBoxes()) {
                double[] values = field.patch(0, number, box).array();
                System.arraycopy(values, 0, kept.patch(0, number, box).array(), 0, values.length);
            }
        }
        return kept;
    }
}
