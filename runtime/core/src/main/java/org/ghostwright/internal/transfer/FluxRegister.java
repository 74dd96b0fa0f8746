package org.ghostwright.internal.transfer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ghostwright.Box;
import org.ghostwright.internal.data.BoxCopy;
import org.ghostwright.internal.data.BoxData;
import org.ghostwright.internal.data.Buffers;
import org.ghostwright.internal.data.CopyPlan;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.exec.Owner;
import org.ghostwright.internal.exec.Workers;
import org.ghostwright.internal.mesh.Face;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Layout;

/**
 * A plan for refluxing, after Berger and Colella (1989). In each coarse cell beside a finer level, it replaces the cell's
 * own flux through their common face with the mean of the fine fluxes, so that nothing is lost between the levels.
 */
public final class FluxRegister {
    /** Coarse cells that lie outside one face of a fine box, with the number of their box and of their plane in the sums. */
    private record Border(int box, Face face, Box cells, int plane) {
        /** Returns the first of the face's two axes, along which lines run. */
        int along() {
            return face.axis() == 0 ? 1 : 0;
        }

        int across() {
            return face.axis() == 2 ? 1 : 2;
        }
    }

    private static final int[] SAME = {1, 1, 1};

    private final int[] ratio;
    private final Workers workers;

    /** This rank's borders on the fine side, each with the number of its fine box. */
    private final List<Border> fineBorders = new ArrayList<>();

    /** For each of this rank's coarse boxes that has any: its borders. */
    private final List<List<Border>> coarseBorders;

    private final Buffers planes = new Buffers();
    private final Buffers coarsePlanes = new Buffers();
    private final BoxData registers;
    private final CopyPlan addRegisters;
    private final long faces;

    /** By worker: the fluxes along a line. */
    private final double[][] lines;

    private final Workers.Task removeCoarse = this::removeCoarse;
    private final Workers.Task sumFine = this::sumFine;
    private FaceFlux flux = (box, axis, i, j, k) -> 0;
    private BoxData target = BoxData.NONE;
    private boolean intoCells;
    private double weight;

    /** Takes the fine boxes, and the shape of the coarse data that are corrected. */
    public FluxRegister(Layout fine, LevelShape coarse, Machine machine) {
        ratio = fine.ratio();
        workers = machine.workers();
        Layout covered = fine.coarsen(ratio);

        Map<Integer, List<Border>> byCoarseBox = new TreeMap<>();
        CopyPlan.Builder copies = CopyPlan.overlapping(planes, coarse);
        // Face by face, so that a cell's corrections are summed in one order however the levels are cut.
        for (Face face : Face.all(fine.dimension())) {
            for (int box = 0; box < covered.size(); box++) {
                Box outside = covered.withinWalls(face.outside(covered.box(box)));
                for (Box cells : outside.isEmpty() ? List.<Box>of() : covered.uncovered(outside)) {
                    int plane = planes.add(cells, covered.owner(box));
                    if (covered.isHere(box)) {
                        fineBorders.add(new Border(box, face, cells, plane));
                    }
                    List<Layout.Overlap> overlaps = coarse.overlaps(cells);
                    copies.add(plane, overlaps);
                    for (Layout.Overlap overlap : overlaps) {
                        if (coarse.layout().isHere(overlap.box())) {
                            byCoarseBox
                                    .computeIfAbsent(overlap.box(), key -> new ArrayList<>())
                                    .add(new Border(
                                            overlap.box(),
                                            face,
                                            overlap.source(),
                                            coarsePlanes.add(overlap.source(), Owner.LOCAL)));
                        }
                    }
                }
            }
        }

        coarseBorders = List.copyOf(byCoarseBox.values());
        registers = planes.allocate();
        addRegisters = copies.build(machine);
        faces = registers.length() * ratio[0];
        lines = workers.scratch(fine.boxes().stream()
                .mapToInt(box -> Math.max(box.size(0), box.size(1)))
                .max()
                .orElse(0));
    }

    /** Corrects coarse cells that hold a multiple of an operator, as found from their own level's fluxes. */
    public void reflux(FaceFlux coarse, FaceFlux fine, double multiple, LevelData cells) {
        intoCells = true;
        run(coarseBorders.size(), removeCoarse, coarse, multiple, cells);
        registers.fill(0);
        run(fineBorders.size(), sumFine, fine, multiple, registers);
        addRegisters.add(registers, cells);
    }

    /** The corrections of one component, summed over stages and steps. Those of one register take turns. */
    public final class Sums {
        private final BoxData ofCoarse = coarsePlanes.allocate();
        private final BoxData ofFine = planes.allocate();

        /** Notes that the coarse cells have received a multiple of the operator that has these fluxes. */
        public void addCoarse(FaceFlux coarse, double multiple) {
            intoCells = false;
            run(coarseBorders.size(), removeCoarse, coarse, multiple, ofCoarse);
        }

        /** The same for the fine cells. */
        public void addFine(FaceFlux fine, double multiple) {
            run(fineBorders.size(), sumFine, fine, multiple, ofFine);
        }

        /** Corrects the coarse cells, and starts anew. */
        public void reflux(LevelData cells) {
            workers.forEach(coarseBorders.size(), faces, (index, worker) -> {
                for (Border border : coarseBorders.get(index)) {
                    new BoxCopy(ofCoarse.frame(border.plane), border.cells, cells.frame(border.box), border.cells)
                            .run(ofCoarse.array(border.plane), cells.array(border.box), true);
                }
            });
            addRegisters.add(ofFine, cells);
            clear();
        }

        public void clear() {
            ofCoarse.fill(0);
            ofFine.fill(0);
        }
    }

    private void run(int count, Workers.Task task, FaceFlux fluxes, double multiple, BoxData into) {
        flux = fluxes;
        weight = multiple;
        target = into;
        workers.forEach(count, faces, task);
    }

    /** A cell on the low side of a fine box meets it with its high face, whose flux the operator adds. */
    private void removeCoarse(int index, int worker) {
        List<Border> borders = coarseBorders.get(index);
        for (int number = 0; number < borders.size(); number++) {
            Border border = borders.get(number);
            Box cells = border.cells;
            Frame frame = target.frame(intoCells ? border.box : border.plane);
            double[] values = target.array(intoCells ? border.box : border.plane);
            double[] fluxes = lines[worker];
            double multiple = weight * border.face.side();
            int count = cells.size(border.along());
            int step = frame.stride(border.along());
            for (int line = 0; line < cells.size(border.across()); line++) {
                findLine(border, SAME, line, fluxes);
                int first = frame.number(cells.lo(0), cells.lo(1), cells.lo(2)) + line * frame.stride(border.across());
                for (int cell = 0; cell < count; cell++) {
                    values[frame.index(first + cell * step)] += multiple * fluxes[cell];
                }
            }
        }
    }

    private void sumFine(int index, int worker) {
        Border border = fineBorders.get(index);
        double[] register = target.array(border.plane);
        double[] fluxes = lines[worker];
        // The mean over the fine faces, and from the width of a fine cell to that of a coarse one.
        double share = -border.face.side() * weight / (ratio[0] * ratio[1] * ratio[2]);
        int count = border.cells.size(border.along());
        int children = ratio[border.along()];

        for (int line = 0; line < ratio[border.across()] * border.cells.size(border.across()); line++) {
            findLine(border, ratio, line, fluxes);
            int first = line / ratio[border.across()] * count;
            for (int child = 0; child < children; child++) {
                for (int cell = 0; cell < count; cell++) {
                    register[first + cell] += share * fluxes[child + children * cell];
                }
            }
        }
    }

    /** Finds the fluxes on one line of a border's faces, at some multiple of its resolution. */
    private void findLine(Border border, int[] finer, int line, double[] fluxes) {
        Face face = border.face;
        Box cells = border.cells;
        flux.line(
                border.box,
                face.axis(),
                finer[0] * face.between(0, cells.lo(0)),
                finer[1] * face.between(1, cells.lo(1)) + (border.across() == 1 ? line : 0),
                finer[2] * face.between(2, cells.lo(2)) + (border.across() == 2 ? line : 0),
                border.along(),
                finer[border.along()] * cells.size(border.along()),
                fluxes);
    }
}
