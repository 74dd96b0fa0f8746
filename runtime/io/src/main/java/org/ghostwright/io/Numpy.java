package org.ghostwright.io;

import java.nio.file.Path;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Domain;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.StreamedRefinement;
import org.ghostwright.Values;
import org.ghostwright.io.internal.format.NumpyFile;

/** Arrays for NumPy, in its format .npy. They are indexed [z][y][x]. */
public final class Numpy {
    private Numpy() {}

    /**
     * Writes some cells of a {@link StreamedRefinement#flattened flattened} field of one component, as doubles.
     *
     * @throws BadInputException if the cells leave its level, or the disk has no room
     */
    public static void write(OutputFile file, StreamedRefinement field, Box cells) {
        Hierarchy mesh = field.hierarchy();
        if (mesh.levels().size() > 1
                || field.coarse().names().size() > 1
                || mesh.domain().ranks().count() > 1
                || cells.isEmpty()
                || !mesh.domain().cells().contains(cells)) {
            throw new BadInputException("an array takes one component on cells of one level in one process, but "
                    + cells + " are asked of the " + field);
        }
        NumpyFile.write(file.path(), field, cells);
    }

    /** Reads an array of real or whole numbers that has the shape of a domain's cells. */
    public static Field read(Path file, Domain domain, Values values) {
        return NumpyFile.read(file, Field.of(Hierarchy.of(domain), values, "u"));
    }
}
