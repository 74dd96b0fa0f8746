package org.ghostwright.io.internal.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Domain;

/**
 * The top header of a plotfile. Its ratios, cell sizes and box bounds are skipped: they repeat the index spaces, and in
 * real files they carry round-off or spare entries.
 *
 * @param spaces the index space of each level
 * @param sets the main set of arrays, and any further ones that were asked for
 * @param displacement of the nodes along each axis, if the file has one
 */
record AmrexHeader(
        double time,
        Domain domain,
        Curvilinear cells,
        List<Box> spaces,
        List<ArraySet> sets,
        Optional<ArraySet> displacement) {
    /**
     * Variables of one centring, which AMReX calls a MultiFab on each level.
     *
     * @param prefixes for each level, the path of its own header without the ending
     */
    record ArraySet(List<String> names, List<String> prefixes) {}

    static final String NAME = "Header";

    /** In the order of AMReX's numbers for them. */
    static final List<Domain.Coordinates> COORDINATES =
            List.of(Domain.Coordinates.CARTESIAN, Domain.Coordinates.CYLINDRICAL, Domain.Coordinates.SPHERICAL);

    private static final int MOST_LEVELS = 30;
    private static final String DISPLACEMENT = "amrexvec_nu_";

    static AmrexHeader read(Path folder, int furtherSets) throws IOException {
        if (!Files.exists(folder.resolve(NAME))) {
            throw new BadInputException("this folder is not a plotfile: it has no file named " + NAME);
        }
        HeaderLines lines = new HeaderLines(folder, NAME);
        if (lines.line("the format's name").toLowerCase(Locale.ROOT).contains("checkpoint")) {
            throw new BadInputException(
                    "this is an AMReX checkpoint, whose arrays only the code that wrote it can interpret; open a plotfile of that run");
        }
        List<String> names = names(lines);
        int dimension = lines.integer("the dimension", 1, 3);
        double time = lines.reals("the time", 1)[0];
        int levels = 1 + lines.integer("the finest level", 0, MOST_LEVELS);
        double[] lo = lines.reals("the low corner of the domain", dimension);
        double[] hi = lines.reals("the high corner of the domain", dimension);
        lines.skipTo("(");
        List<Box> spaces = lines.boxes("the index space of each level", levels, dimension).stream()
                .map(TypedBox::cells)
                .toList();
        lines.line("the step numbers");
        for (int level = 0; level < levels; level++) {
            lines.reals("the cell size of level " + level, dimension);
        }
        Curvilinear cells = Curvilinear.ofAmrex(lines.integer("the coordinate system", 0, 2));
        lines.line("the boundary width");
        List<String> prefixes = IntStream.range(0, levels)
                .mapToObj(level -> prefix(lines, level, dimension))
                .toList();
        List<ArraySet> sets = new ArrayList<>(List.of(new ArraySet(names, prefixes)));
        if (furtherSets > 0) {
            lines.integer("the number of further sets of arrays", furtherSets, furtherSets);
        }
        while (sets.size() <= furtherSets) {
            sets.add(new ArraySet(names(lines), paths(lines, levels)));
        }
        lines.skipTo(DISPLACEMENT);
        List<String> shifts = new ArrayList<>();
        while (lines.nextStartsWith(DISPLACEMENT)) {
            shifts.add(lines.line("a variable's name"));
        }
        if (!shifts.isEmpty() && shifts.size() < dimension) {
            throw lines.unexpected("a displacement along each axis");
        }
        return new AmrexHeader(
                time,
                cells.applyTo(Domain.of(lo, hi, spaces.get(0))),
                cells,
                spaces,
                sets,
                shifts.isEmpty() ? Optional.empty() : Optional.of(new ArraySet(shifts, paths(lines, levels))));
    }

    private static List<String> paths(HeaderLines lines, int levels) {
        return IntStream.range(0, levels)
                .mapToObj(level -> lines.line("the path of level " + level))
                .toList();
    }

    private static List<String> names(HeaderLines lines) {
        int variables = lines.count(lines.line("the number of variables"), "the number of variables");
        return IntStream.range(0, variables)
                .mapToObj(variable -> lines.line("a variable's name"))
                .toList();
    }

    private static String prefix(HeaderLines lines, int level, int dimension) {
        int boxes = lines.count(
                lines.words("level " + level + ", its number of boxes and its time", 3)[1], "the number of boxes");
        lines.line("the step number");
        for (long bound = 0; bound < (long) boxes * dimension; bound++) {
            lines.reals("the bounds of a box", 2);
        }
        return lines.line("the path of level " + level);
    }
}
