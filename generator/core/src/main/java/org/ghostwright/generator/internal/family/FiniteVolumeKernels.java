package org.ghostwright.generator.internal.family;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.generator.internal.exact.Measure;
import org.ghostwright.generator.internal.exact.PolynomialFit;
import org.ghostwright.generator.internal.graph.Access;
import org.ghostwright.generator.internal.graph.Graph;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Node;
import org.ghostwright.generator.internal.graph.Routine;
import org.ghostwright.generator.internal.graph.Routine.Parameter;
import org.ghostwright.kernel.KernelId;
import org.ghostwright.kernel.internal.Catalogue;
import org.ghostwright.kernel.internal.DifferenceKernel;
import org.ghostwright.kernel.internal.WenoKernel;

/** What the runtime's finite volumes of order 4 and 6 call, besides interpolation. */
public final class FiniteVolumeKernels {
    private FiniteVolumeKernels() {}

    /** Each order has a class of its own, so that a solve loads only one. */
    static List<KernelSet> sets() {
        WeightTable upwind = upwindFace();
        List<Routine> fourth = new ArrayList<>(routines(4));
        fourth.add(difference());
        fourth.add(upwind.routine("upwindFaceValue", upwind.asTransfer(Catalogue.upwindFace())));
        Map<KernelId, ExactMatrix> walls = new HashMap<>();
        for (int degree = 3; degree <= 6; degree++) {
            walls.put(Catalogue.wallOfAverages(degree), wall(true, degree));
            walls.put(Catalogue.wallOfPoints(degree), wall(false, degree));
        }
        return List.of(
                KernelSet.of("finite_volume", "Fourth-order finite volumes.", fourth),
                KernelSet.of("finite_volume_o6", "Sixth-order finite volumes.", routines(6)),
                KernelSet.of("finite_volume_nonlinear", "What nonlinear fluxes need.", nonlinear()),
                new KernelSet("finite_volume_weights", "", List.of(), walls));
    }

    private static List<Routine> routines(int order) {
        List<Routine> routines = new ArrayList<>();
        for (int derivative = 0; derivative < 2; derivative++) {
            WeightTable table = face(order, derivative);
            routines.add(table.routine(
                    derivative == 0 ? "faceValue" : "faceGradient",
                    table.asTransfer(Catalogue.face(order, derivative))));
        }
        IntStream.rangeClosed(0, 3).forEach(axes -> routines.add(new ProductRule(order, axes).routine()));
        return routines;
    }

    private static List<Routine> nonlinear() {
        List<Routine> routines = new ArrayList<>(
                List.of(Weno.routine("weno", Routine.Registration.of(Catalogue.weno(), WenoKernel.class))));
        for (int axes = 1; axes <= 3; axes++) {
            for (boolean toPoints : List.of(true, false)) {
                WeightTable table = conversion(toPoints, axes);
                routines.add(table.routine(
                        (toPoints ? "toPoints" : "toAverages") + axes,
                        table.asTransfer(Catalogue.conversion(toPoints, axes))));
            }
        }
        return routines;
    }

    /** Derives the weights behind {@link Catalogue#conversion}. */
    public static WeightTable conversion(boolean toPoints, int axes) {
        return new Conversion(toPoints).table(new Options(Map.of("dimension", String.valueOf(axes))));
    }

    /** Derives the weights behind {@link Catalogue#face}. */
    public static WeightTable face(int order, int derivative) {
        return new FaceStencil(derivative).table(order, true, "average");
    }

    /** Derives the weights behind {@link Catalogue#upwindFace}. */
    public static WeightTable upwindFace() {
        return new FaceStencil(0).table(5, true, "average");
    }

    /** Derives the weights behind {@link Catalogue#wallOfAverages} and {@link Catalogue#wallOfPoints}. */
    public static ExactMatrix wall(boolean averages, int degree) {
        int order = degree + degree % 2;
        Measure value = Measure.point(1, 2);
        List<Measure> known = Stream.concat(
                        IntStream.range(0, order).mapToObj(depth -> Measure.cell(averages, -depth)), Stream.of(value))
                .limit(degree + 1)
                .toList();
        Stream<Measure> ghosts = IntStream.rangeClosed(1, order / 2).mapToObj(cell -> Measure.cell(averages, cell));
        return PolynomialFit.alongAxis(
                known,
                Stream.concat(Stream.of(value, value.ofDerivative(1)), ghosts).toList());
    }

    private static Routine difference() {
        Graph graph = new Graph();
        Access low = Access.row("faces", "at");
        Node change = graph.multiply(
                graph.subtract(graph.load(low.moved(1, "stride")), graph.load(low)), graph.argument("weight"));
        List<Parameter> parameters = List.of(
                new Parameter(Routine.Type.INPUT, "faces"),
                new Parameter(Routine.Type.OUTPUT, "cells"),
                new Parameter(Routine.Type.INTEGER, "at"),
                new Parameter(Routine.Type.INTEGER, "stride"),
                new Parameter(Routine.Type.REAL, "weight"));
        return new Routine(
                "difference",
                "Adds a multiple of the difference of each cell's two faces.",
                parameters,
                Loop.of(Loop.Kind.ADD, List.of(new Loop.Store(Access.row("cells", "at"), change))),
                Routine.Registration.of(Catalogue.difference(), DifferenceKernel.class));
    }
}
