package org.ghostwright.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Domain;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.VectorField;
import org.ghostwright.io.Plotfile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The file that a command reads, and which of its axes wrap around. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class Input {
    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "An AMReX plotfile, or an HDF5 file of Chombo, AMReX or PLUTO.")
    Path file;

    @Option(
            names = "--periodic",
            order = 70,
            split = ",",
            paramLabel = "AXIS",
            description = "The axes that wrap around, as in x,y. Most files of other codes do not say.")
    private @Nullable List<Axis> periodic;

    @Option(
            names = "--logical",
            order = 71,
            description =
                    "Take a polar, spherical or terrain-following mesh as the Cartesian grid of its logical coordinates.")
    private boolean logical;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    private @Nullable Plotfile opened;

    /** Returns an input with the same options for another file. */
    Input of(Path other) {
        Input input = new Input();
        input.file = other;
        input.periodic = periodic;
        input.logical = logical;
        input.command = command;
        return input;
    }

    /** Returns an input for each plotfile if the file is the folder of a run, and else none. */
    List<Input> run() {
        return Plotfile.inRun(file).stream().map(this::of).toList();
    }

    /** Splits a list of variables at the commas that are not inside a formula's brackets. */
    static List<String> split(List<String> lists) {
        List<String> variables = new ArrayList<>();
        for (String list : lists) {
            int start = 0;
            for (int at = 0, depth = 0; at <= list.length(); at++) {
                char next = at < list.length() ? list.charAt(at) : ',';
                depth += "({".indexOf(next) >= 0 ? 1 : ")}".indexOf(next) >= 0 ? -1 : 0;
                if (next == ',' && (depth == 0 || at == list.length())) {
                    variables.add(list.substring(start, at));
                    start = at + 1;
                }
            }
        }
        return variables;
    }

    Plotfile plotfile() {
        if (opened == null) {
            List<Path> run = Plotfile.inRun(file);
            if (!run.isEmpty()) {
                throw new BadInputException(file + ": this is the folder of a run; name one of its plotfiles, such as "
                        + run.get(run.size() - 1));
            }
            opened = logical
                    ? Plotfile.openLogical(file, Main.ranksOf(command))
                    : Plotfile.open(file, Main.ranksOf(command));
        }
        return opened;
    }

    Field read(List<String> variables) {
        return read(variables, plotfile().hierarchy().domain().cells());
    }

    /** Reads over some cells of the base level. An axis that they cut short does not wrap. */
    private Field read(List<String> variables, Box region) {
        Field stored = plotfile().read(variables, region);
        Box all = plotfile().hierarchy().domain().cells();
        return periodic == null
                ? stored
                : stored.periodicIn(periodic.stream()
                        .mapToInt(axis -> axis.number)
                        .filter(axis -> region.size(axis) == all.size(axis))
                        .toArray());
    }

    /** Returns the vector on faces or edges whose components are just these variables, if they are. */
    Optional<VectorField> vector(List<String> variables) {
        if (variables.size() != plotfile().hierarchy().dimension()
                || variables.stream().map(plotfile()::centring).distinct().count() == 1) {
            return Optional.empty();
        }
        VectorField stored = plotfile().readVector(variables.get(0).replaceFirst("_[xyz]$", ""));
        return Optional.of(
                periodic == null
                        ? stored
                        : stored.periodicIn(
                                periodic.stream().mapToInt(axis -> axis.number).toArray()));
    }

    /** Reads the variable that was asked for, or else the file's only one. */
    Field one(@Nullable String variable) {
        return read(only(variable));
    }

    /** The same, but only as far from a plane as the continuous interpolant on it reads: the next base cell each way. */
    Field near(Coordinates.Plane plane, @Nullable String variable) {
        Hierarchy mesh = plotfile().hierarchy();
        Box all = mesh.domain().cells();
        int axis = plane.axis();
        if (mesh.dimension() < 3) {
            return one(variable);
        }
        int cell = all.lo(axis)
                + (int) ((plane.at() - mesh.domain().lo(axis)) / mesh.level(0).spacing(axis));
        return around(all.with(axis, cell - 1, cell + 1), variable);
    }

    /** The same over some base cells, which may pass the sides. An axis that wraps there is read whole. */
    Field around(Box cells, @Nullable String variable) {
        Domain domain = plotfile().hierarchy().domain();
        Box region = cells.intersect(domain.cells());
        for (int number = 0; number < domain.dimension(); number++) {
            int axis = number;
            boolean wraps = periodic == null
                    ? domain.isPeriodic(axis)
                    : periodic.stream().anyMatch(each -> each.number == axis);
            region = wraps && region.size(axis) < cells.size(axis)
                    ? region.with(axis, domain.cells().lo(axis), domain.cells().hi(axis))
                    : region;
        }
        return read(only(variable), region);
    }

    private List<String> only(@Nullable String variable) {
        if (variable == null && plotfile().names().size() > 1) {
            throw new BadInputException(
                    file + ": choose one of " + String.join(", ", plotfile().names()) + " with --variable");
        }
        return variable == null ? plotfile().names() : List.of(variable);
    }
}
