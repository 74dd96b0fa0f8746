package org.ghostwright.io;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.ghostwright.Coefficient;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.SpatialFunction;
import org.ghostwright.Values;

/** Reads what a problem file may give as a number, a formula or a plotfile's variable. */
record Quantities(Path problemFile, Hierarchy mesh, Engine engine) {
    /** Opens a plotfile whose path is relative to the problem file. */
    static Plotfile open(Setting path, Path problemFile) {
        try {
            Path resolved = problemFile.resolveSibling(path.text());
            return path.blamed(() -> Plotfile.open(resolved));
        } catch (InvalidPathException e) {
            throw path.refusal("it is not a path: " + e.getReason());
        }
    }

    Coefficient coefficient(Setting setting) {
        if (setting.isTable()) {
            return Coefficient.of(field(setting, "coefficient"));
        }
        Term term = setting.term();
        return term.constant().isPresent()
                ? Coefficient.of(term.constant().getAsDouble())
                : Coefficient.of(term.function());
    }

    /** A plotfile's numbers are taken as point values, from which averages differ only at the solver's own order. */
    Field field(Setting setting, String name) {
        if (!setting.isTable()) {
            SpatialFunction function = setting.term().function();
            return Field.of(mesh, Values.POINT, name).fill(function, engine);
        }
        Plotfile file = open(setting.table("plotfile", "variable").get("plotfile"), problemFile);
        String variable = setting.get("variable").text();
        return setting.blamed(() -> {
            Field field = Field.of(mesh, Values.POINT, name);
            file.read(List.of(variable)).takenAs(Values.POINT).copyTo(field);
            return field;
        });
    }
}
