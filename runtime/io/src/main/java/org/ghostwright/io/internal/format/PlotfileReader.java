package org.ghostwright.io.internal.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Centring;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Ranks;
import org.ghostwright.Summary;
import org.ghostwright.VectorField;
import org.ghostwright.io.internal.file.Failures;

/** An open plotfile in any format. It chooses the format, and names the path in every refusal. */
public final class PlotfileReader {
    /** A variable over the leaf cells. */
    public record Figures(String name, Centring centring, double min, double max, double integral) {}

    private final Path path;
    private final StoredField stored;

    private PlotfileReader(Path path, StoredField stored) {
        this.path = path;
        this.stored = stored;
    }

    /** Opens a file whatever its levels and its geometry. */
    public static PlotfileReader openAny(Path path, Ranks ranks) {
        Path folder = Files.isRegularFile(path) && path.endsWith(AmrexHeader.NAME) ? path.resolveSibling("") : path;
        return Failures.about(
                path,
                () -> new PlotfileReader(
                        path,
                        Files.isDirectory(folder) ? new AmrexReader(folder, ranks) : new Hdf5Reader(path, ranks)));
    }

    /** Opens a file that a {@link Field} can hold. */
    public static PlotfileReader open(Path path, Ranks ranks) {
        PlotfileReader file = openAny(path, ranks);
        if (!file.contents().geometry().fitsDomain(file.mesh().dimension())) {
            throw new BadInputException(
                    path + ": its mesh is " + file.contents().geometry().name() + ", which only info honours in "
                            + file.mesh().dimension()
                            + "D; to take its logical grid as Cartesian, pass --logical, or in Java call Plotfile.openLogical");
        }
        return file;
    }

    public StoredField.Contents contents() {
        return stored.contents();
    }

    public Hierarchy mesh() {
        return Failures.about(path, contents().mesh()::hierarchy);
    }

    public Field read(List<String> variables) {
        return read(variables, mesh().domain().cells());
    }

    public Field read(List<String> texts, Box region) {
        Hierarchy mesh = mesh();
        return Failures.about(path, () -> {
            List<Variable> variables =
                    texts.stream().map(text -> Variable.of(text, contents())).toList();
            List<Centring> centrings =
                    variables.stream().map(Variable::centring).distinct().toList();
            if (centrings.size() > 1) {
                throw new BadInputException("a field has one centring, but " + texts + " hold " + centrings
                        + " data; read them one by one, or as a vector");
            }
            Centring centring = centrings.isEmpty() ? Centring.CELL : centrings.get(0);
            return fill(
                    Field.of(
                            Excerpt.of(mesh, region),
                            centring,
                            contents().values(),
                            0,
                            variables.stream().map(Variable::name).toList()),
                    variables);
        });
    }

    private Field fill(Field field, List<Variable> variables) throws IOException {
        try (StoredField.Session file = stored.open()) {
            for (int level = 0; level < field.hierarchy().levels().size(); level++) {
                for (Map.Entry<Integer, Integer> box :
                        contents().mesh().origins(field.hierarchy(), level).entrySet()) {
                    for (int component = 0; component < variables.size(); component++) {
                        variables
                                .get(component)
                                .read(
                                        contents(),
                                        file,
                                        level,
                                        box.getValue(),
                                        field.patch(component, level, box.getKey()));
                    }
                }
            }
        }
        return field;
    }

    public Centring centring(String variable) {
        return Failures.about(path, () -> Variable.of(variable, contents()).centring());
    }

    public VectorField readVector(String name) {
        Hierarchy mesh = mesh();
        return Failures.about(path, () -> {
            VectorField vector = Variable.of(name + "_x", contents()).centring() == Centring.EDGE_X
                    ? VectorField.onEdges(mesh, contents().values(), 0, name)
                    : VectorField.onFaces(mesh, contents().values(), 0, name);
            for (int axis = 0; axis < mesh.dimension(); axis++) {
                Field component = vector.component(axis);
                Variable held = Variable.of(component.names().get(0), contents());
                if (held.centring() != component.centring()) {
                    throw new BadInputException("the vector " + name + " needs " + component.centring() + " data, but "
                            + component.names() + " holds " + held.centring() + " data");
                }
                fill(component, List.of(held));
            }
            return vector;
        });
    }

    private boolean fitsField() {
        return contents().mesh().fault().isEmpty()
                && contents().geometry().fitsDomain(contents().mesh().domain().dimension());
    }

    public long leafCells() {
        return fitsField() ? mesh().leafCells() : new LeafSurvey(contents()).leafCells();
    }

    public Figures measure(String variable) {
        if (fitsField()) {
            Field field = read(List.of(variable));
            Summary summary = field.summary();
            return new Figures(
                    field.names().get(0), field.centring(), summary.min(), summary.max(), summary.integral());
        }
        return Failures.about(path, () -> {
            try (StoredField.Session file = stored.open()) {
                return new LeafSurvey(contents()).measure(Variable.of(variable, contents()), file);
            }
        });
    }
}
