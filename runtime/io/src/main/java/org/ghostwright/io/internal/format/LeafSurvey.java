package org.ghostwright.io.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.Box;
import org.ghostwright.Centring;
import org.ghostwright.Patch;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Layout;

/** Measures cell data box by box, for a file whose levels or cells no {@link Field} can have. A leaf is a cell that no finer one overlaps. */
final class LeafSurvey {
    private final StoredField.Contents contents;
    private final StoredMesh mesh;
    private final List<Layout> layouts;

    LeafSurvey(StoredField.Contents contents) {
        this.contents = contents;
        mesh = contents.mesh();
        layouts =
                IntStream.range(0, mesh.spaces().size()).mapToObj(mesh::layout).toList();
    }

    private List<Box> leaves(int level, Box box) {
        List<Box> covered = new ArrayList<>();
        for (int finer = level + 1; finer < layouts.size(); finer++) {
            int[] ratio = mesh.ratio(level, finer);
            layouts.get(finer)
                    .overlaps(box.refine(ratio))
                    .forEach(overlap -> covered.add(overlap.part().coarsen(ratio)));
        }
        return Boxes.subtract(box, covered);
    }

    long leafCells() {
        return IntStream.range(0, layouts.size())
                .mapToLong(level -> mesh.boxes().get(level).stream()
                        .flatMap(box -> leaves(level, box).stream())
                        .mapToLong(Box::cells)
                        .sum())
                .sum();
    }

    /** The integral is NaN if finer boxes cover parts of cells, since the leaves then leave gaps, and for data that are not in cells. */
    PlotfileReader.Figures measure(Variable variable, StoredField.Session file) throws IOException {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        DoubleSummaryStatistics amounts = new DoubleSummaryStatistics();
        double filled = 0;
        for (int level = 0; level < layouts.size(); level++) {
            for (int number = 0; number < layouts.get(level).size(); number++) {
                Box box = mesh.boxes().get(level).get(number);
                Patch patch =
                        StoredMesh.patch(TypedBox.of(box, variable.centring()).points());
                variable.read(contents, file, level, number, patch);
                double[] volumes = contents.geometry().volumes(mesh, file, level, number);
                Frame frame = new Frame(box);
                for (Box part : leaves(level, box)) {
                    Boxes.forEachCell(
                            TypedBox.of(part, variable.centring()).points(),
                            (i, j, k) -> values.accept(patch.get(i, j, k)));
                    Boxes.forEachCell(
                            part, (i, j, k) -> amounts.accept(patch.get(i, j, k) * volumes[frame.index(i, j, k)]));
                    filled += (double) part.cells()
                            / mesh.spaces().get(level).size(0)
                            / mesh.spaces().get(level).size(1)
                            / mesh.spaces().get(level).size(2);
                }
            }
        }
        boolean whole = variable.centring() == Centring.CELL
                && filled
                        > (1 - 1e-11)
                                * layouts.get(0).cells()
                                / mesh.spaces().get(0).cells();
        return new PlotfileReader.Figures(
                variable.name(),
                variable.centring(),
                values.getMin(),
                values.getMax(),
                whole ? amounts.getSum() : Double.NaN);
    }
}
