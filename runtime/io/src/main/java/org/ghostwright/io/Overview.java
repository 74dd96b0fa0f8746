package org.ghostwright.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostwright.Box;
import org.ghostwright.Centring;
import org.ghostwright.Ranks;
import org.ghostwright.io.internal.format.Geometry;
import org.ghostwright.io.internal.format.PlotfileReader;
import org.ghostwright.io.internal.format.StoredMesh;

/**
 * What a plotfile holds. It also describes a file that {@link Plotfile} refuses, for its geometry or for levels that are not nested.
 *
 * @param coordinates such as "cartesian", "polar" or "terrain-following"
 * @param fault why the levels are no valid hierarchy, if they are not
 */
public record Overview(
        String coordinates,
        List<Double> lo,
        List<Double> hi,
        List<Integer> periodicAxes,
        double time,
        List<Level> levels,
        long leafCells,
        List<Variable> variables,
        Optional<String> fault) {
    /** One level. Its spacing is that of the logical grid. */
    public record Level(Box indexSpace, int boxes, long cells, List<Integer> ratio, List<Double> spacing) {}

    /** One variable over the leaf cells. The integral is taken with their true volumes, and is NaN where those are not known. */
    public record Variable(String name, Centring centring, double min, double max, double integral) {}

    /** Reads one variable at a time, so the file may be larger than memory. If none is named, it takes all. */
    public static Overview of(Path path, List<String> variables) {
        PlotfileReader file = PlotfileReader.openAny(path, Ranks.alone());
        StoredMesh mesh = file.contents().mesh();
        Geometry geometry = file.contents().geometry();
        List<Integer> axes =
                IntStream.range(0, mesh.domain().dimension()).boxed().toList();
        return new Overview(
                geometry.name(),
                axes.stream()
                        .map(axis -> geometry.coordinate(axis, mesh.domain().lo(axis)))
                        .toList(),
                axes.stream()
                        .map(axis -> geometry.coordinate(axis, mesh.domain().hi(axis)))
                        .toList(),
                axes.stream().filter(mesh.domain()::isPeriodic).toList(),
                file.contents().time(),
                IntStream.range(0, mesh.spaces().size())
                        .mapToObj(level -> new Level(
                                mesh.spaces().get(level),
                                mesh.boxes().get(level).size(),
                                mesh.boxes().get(level).stream()
                                        .mapToLong(Box::cells)
                                        .sum(),
                                Arrays.stream(mesh.ratio(level)).boxed().toList(),
                                axes.stream()
                                        .map(axis -> mesh.spacing(level, axis))
                                        .toList()))
                        .toList(),
                file.leafCells(),
                (variables.isEmpty() ? file.contents().names() : variables)
                        .stream()
                                .map(file::measure)
                                .map(each -> new Variable(
                                        each.name(), each.centring(), each.min(), each.max(), each.integral()))
                                .toList(),
                mesh.fault());
    }
}
