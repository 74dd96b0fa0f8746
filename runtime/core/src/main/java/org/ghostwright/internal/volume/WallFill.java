package org.ghostwright.internal.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Face;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Region;
import org.ghostwright.internal.run.Kernels;
import org.ghostwright.kernel.internal.Catalogue;

/**
 * A plan that fills the two ghost cells past each wall, from the quartic through four cells and the wall's own value.
 * That value is the one with which the quartic meets the wall's condition.
 */
public final class WallFill {
    /** The condition {@code a u + b du/dn = value}, with the outward normal. */
    public record Condition(Averages a, Averages b, Averages value) {}

    // The rows of Catalogue.wallOfAverages, and the column of the wall's own value.
    private static final int VALUE = 0;
    private static final int SLOPE = 1;
    private static final int GHOST = 2;
    private static final int WALL = 4;

    /** The faces of one box on one wall, with a margin. */
    private record Sheet(
            int level, int box, Face face, Condition condition, Frame plane, double[] a, double[] b, double[] values) {}

    private final Volumes volumes;
    private final List<Sheet> sheets = new ArrayList<>();
    private final double[][] quartic;
    private final double[][] cubic;
    private final double crossWeight;
    private final long cells;
    private double time;

    /** Takes the conditions in the order of {@link Face#number()}, and their values at the time 0. */
    public WallFill(Volumes volumes, List<Condition> conditions) {
        this.volumes = volumes;
        Kernels kernels = volumes.machine().kernels();
        quartic = kernels.get(Catalogue.wallOfAverages(4), double[][].class);
        cubic = kernels.get(Catalogue.wallOfAverages(3), double[][].class);
        crossWeight = kernels.get(Catalogue.crossWeight(), double[][].class)[0][0];
        for (int level = 0; level < volumes.mesh().levels().size(); level++) {
            Layout layout = volumes.shape().level(level).layout();
            for (int box : layout.own()) {
                for (Face face : Face.all(layout.dimension())) {
                    Box outside = face.outside(layout.box(box));
                    if (layout.withinWalls(outside).isEmpty()) {
                        int index = outside.lo(face.axis()) + (face.side() < 0 ? 1 : 0);
                        Frame plane = new Frame(
                                Volumes.region(layout, box, face.axis(), 1).with(face.axis(), index, index));
                        sheets.add(new Sheet(
                                level,
                                box,
                                face,
                                conditions.get(face.number()),
                                plane,
                                plane.allocate(),
                                plane.allocate(),
                                plane.allocate()));
                    }
                }
            }
        }
        cells = sheets.stream().mapToLong(sheet -> 6L * sheet.values.length).sum();
        forEachSheet(sheet -> {
            if (sheet.condition.a.changes() || sheet.condition.b.changes()) {
                throw new BadInputException("a wall's value may change with time, but its a and b may not");
            }
            sample(sheet, "the wall's a", sheet.condition.a, sheet.a);
            sample(sheet, "the wall's b", sheet.condition.b, sheet.b);
            sample(sheet, "the wall value", sheet.condition.value, sheet.values);
        });
    }

    private void forEachSheet(Consumer<Sheet> action) {
        volumes.machine().workers().forEach(sheets.size(), cells, (index, worker) -> action.accept(sheets.get(index)));
    }

    private void sample(Sheet sheet, String name, Averages coefficient, double[] target) {
        volumes.sample(
                name,
                coefficient,
                sheet.level,
                new Region(sheet.box, sheet.plane.box()),
                sheet.face.axis(),
                time,
                sheet.plane,
                target);
    }

    void setTime(double now) {
        if (now != time) {
            time = now;
            sheets.stream()
                    .filter(sheet -> sheet.condition.value.changes())
                    .forEach(sheet -> sample(sheet, "the wall value", sheet.condition.value, sheet.values));
        }
    }

    /** The ghost cells within the walls must be filled. */
    void run(double[][][] arrays) {
        forEachSheet(sheet -> fill(sheet, arrays[sheet.level][sheet.box]));
    }

    /** Everything is measured from the last cell, so that a constant field gives its own value without rounding. */
    private void fill(Sheet sheet, double[] u) {
        int axis = sheet.face.axis();
        Frame frame = volumes.shape().level(sheet.level).frames().get(sheet.box);
        int out = sheet.face.side() * frame.stride(axis);
        double spacing = volumes.mesh().level(sheet.level).spacing(axis);
        boolean uniform = sheet.condition.a.constant().isPresent()
                && sheet.condition.b.constant().isPresent();
        Boxes.forEachCell(sheet.plane.box(), (i, j, k) -> {
            int face = sheet.plane.index(i, j, k);
            int last = frame.index(i, j, k) - Math.max(0, out);
            double a = sheet.a[face];
            double b = sheet.b[face] / spacing;
            double value = sheet.values[face]
                    - (uniform ? 0 : crossTerms(sheet, new int[] {i, j, k}, frame, u, last, out, spacing));
            double wall =
                    (value - a * u[last] - b * inside(quartic[SLOPE], u, last, out)) / (a + b * quartic[SLOPE][WALL]);
            for (int ghost = 0; ghost < Volumes.GHOSTS; ghost++) {
                double[] weights = quartic[GHOST + ghost];
                u[last + (ghost + 1) * out] = u[last] + (inside(weights, u, last, out) + weights[WALL] * wall);
            }
        });
    }

    private static double inside(double[] weights, double[] u, int last, int out) {
        return weights[1] * (u[last - out] - u[last])
                + weights[2] * (u[last - 2 * out] - u[last])
                + weights[3] * (u[last - 3 * out] - u[last]);
    }

    /** Returns the product rule's terms for an a and a b that vary along the wall, with u and its slope extrapolated. */
    private double crossTerms(Sheet sheet, int[] cell, Frame frame, double[] u, int last, int out, double spacing) {
        Box plane = sheet.plane.box();
        int face = sheet.plane.index(cell[0], cell[1], cell[2]);
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            int behind = cell[axis] > plane.lo(axis) ? 1 : 0;
            int ahead = cell[axis] < plane.hi(axis) ? 1 : 0;
            int low = last - behind * frame.stride(axis);
            int high = last + ahead * frame.stride(axis);
            int lowFace = face - behind * sheet.plane.stride(axis);
            int highFace = face + ahead * sheet.plane.stride(axis);
            double ofValue = u[high] - u[low] + inside(cubic[VALUE], u, high, out) - inside(cubic[VALUE], u, low, out);
            double ofSlope = (inside(cubic[SLOPE], u, high, out) - inside(cubic[SLOPE], u, low, out)) / spacing;
            // A one-sided difference spans half as far.
            sum += (behind == ahead ? 1 : 4)
                    * ((sheet.a[highFace] - sheet.a[lowFace]) * ofValue
                            + (sheet.b[highFace] - sheet.b[lowFace]) * ofSlope);
        }
        return crossWeight * sum;
    }
}
