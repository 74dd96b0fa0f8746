package org.ghostwright.io.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Centring;
import org.ghostwright.Patch;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.io.internal.formula.DerivedVariable;

/**
 * A variable that is asked of a file: a stored one, or one that is derived from them.
 *
 * @param inputs the positions of the stored variables that it reads
 */
record Variable(String name, Centring centring, List<Integer> inputs, Optional<DerivedVariable> derived) {
    /** Takes a stored variable's name, or {@code name=formula}. */
    static Variable of(String text, StoredField.Contents file) {
        List<String> names = file.names();
        if (names.contains(text)) {
            return new Variable(
                    text, file.centrings().get(names.indexOf(text)), List.of(names.indexOf(text)), Optional.empty());
        }
        String[] sides = text.split("(?<![<>!=])=(?!=)", 2);
        if (sides.length < 2 || sides[0].isBlank()) {
            throw new BadInputException("there is no variable \"" + text + "\"; the variables are "
                    + String.join(", ", names) + ", or derive one as NAME=FORMULA");
        }
        DerivedVariable formula = new DerivedVariable(sides[1], names);
        List<Integer> inputs = formula.inputs().stream().map(names::indexOf).toList();
        List<Centring> centrings =
                inputs.stream().map(file.centrings()::get).distinct().toList();
        if (centrings.size() > 1) {
            throw new BadInputException("a formula needs variables of one centring, but " + formula.inputs() + " hold "
                    + centrings + " data");
        }
        return new Variable(
                sides[0].strip(),
                centrings.isEmpty() ? file.centrings().get(0) : centrings.get(0),
                inputs,
                Optional.of(formula));
    }

    /** Fills an array on some points of a stored box. */
    void read(StoredField.Contents contents, StoredField.Session file, int level, int box, Patch patch)
            throws IOException {
        if (derived.isEmpty()) {
            file.read(inputs.get(0), level, box, patch);
            return;
        }
        Box points = patch.box();
        List<Patch> read = new ArrayList<>();
        for (int input : inputs) {
            Patch values = StoredMesh.patch(points);
            file.read(input, level, box, values);
            read.add(values);
        }
        double[][] places = new double[3][];
        Arrays.setAll(
                places,
                axis -> IntStream.rangeClosed(points.lo(axis), points.hi(axis))
                        .mapToDouble(index -> contents.geometry()
                                .coordinate(
                                        axis,
                                        contents.mesh()
                                                .position(level, axis, index + (centring.isNodal(axis) ? 0 : 0.5))))
                        .toArray());
        Boxes.forEachRow(points, (j, k) -> {
            List<double[]> rows = read.stream()
                    .map(input -> Arrays.copyOfRange(
                            input.array(),
                            input.index(points.lo(0), j, k),
                            input.index(points.lo(0), j, k) + points.size(0)))
                    .toList();
            double[] row = derived.get()
                    .along(rows, places[0], places[1][j - points.lo(1)], places[2][k - points.lo(2)], contents.time());
            System.arraycopy(row, 0, patch.array(), patch.index(points.lo(0), j, k), row.length);
        });
    }
}
