package org.ghostwright.io.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ghostwright.Centring;
import org.ghostwright.Patch;
import org.ghostwright.internal.mesh.Boxes;

/**
 * Cells whose nodes are displaced from a Cartesian grid, as ERF and REMORA write them. A cell is the multilinear image of its nodes.
 *
 * @param first the number of the variable that displaces along x; those of the other axes follow it
 */
record Terrain(int first) implements Geometry {
    /** The two-point Gauss rule is exact for the Jacobian. */
    private static final double GAUSS = 0.5 / Math.sqrt(3);

    @Override
    public String name() {
        return "terrain-following";
    }

    @Override
    public boolean fitsDomain(int dimension) {
        return false;
    }

    /** Returns the displacement along each axis. */
    List<Patch> read(StoredMesh mesh, StoredField.Session file, int level, int box) throws IOException {
        List<Patch> shifts = new ArrayList<>();
        for (int axis = 0; axis < mesh.domain().dimension(); axis++) {
            shifts.add(StoredMesh.patch(
                    TypedBox.of(mesh.boxes().get(level).get(box), Centring.NODE).points()));
            file.read(first + axis, level, box, shifts.get(axis));
        }
        return shifts;
    }

    @Override
    public double[] volumes(StoredMesh mesh, StoredField.Session file, int level, int box) throws IOException {
        List<Patch> shifts = read(mesh, file, level, box);
        int corners = 1 << shifts.size();
        DoubleStream.Builder volumes = DoubleStream.builder();
        Boxes.forEachCell(mesh.boxes().get(level).get(box), (i, j, k) -> {
            double sum = 0;
            for (int point = 0; point < corners; point++) {
                double[][] jacobian = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
                for (int along = 0; along < shifts.size(); along++) {
                    jacobian[along][along] = mesh.spacing(level, along);
                    for (int corner = 0; corner < corners; corner++) {
                        double slope = slope(shifts.size(), corner, along, point);
                        for (int axis = 0; axis < shifts.size(); axis++) {
                            jacobian[along][axis] += slope
                                    * shifts.get(axis).get(i + (corner & 1), j + (corner >> 1 & 1), k + (corner >> 2));
                        }
                    }
                }
                sum += determinant(jacobian);
            }
            volumes.add(sum / corners);
        });
        return volumes.build().toArray();
    }

    /** Returns the derivative of a corner's multilinear weight at a Gauss point. */
    private static double slope(int dimension, int corner, int along, int point) {
        double slope = 2 * (corner >> along & 1) - 1;
        for (int axis = 0; axis < dimension; axis++) {
            slope *= axis == along ? 1 : ((corner ^ point) >> axis & 1) == 0 ? 0.5 + GAUSS : 0.5 - GAUSS;
        }
        return slope;
    }

    private static double determinant(double[][] m) {
        return IntStream.range(0, 3)
                .mapToDouble(at ->
                        m[0][at] * (m[1][(at + 1) % 3] * m[2][(at + 2) % 3] - m[1][(at + 2) % 3] * m[2][(at + 1) % 3]))
                .sum();
    }
}
