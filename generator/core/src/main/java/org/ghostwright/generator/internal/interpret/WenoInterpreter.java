package org.ghostwright.generator.internal.interpret;

import org.ghostwright.generator.internal.family.Weno;
import org.ghostwright.kernel.internal.WenoKernel;

/** The twin of the WENO kernel: loops over its tables. */
public final class WenoInterpreter implements WenoKernel {
    private final double[][] rows = Weno.table().weights().rounded();
    private final double[] linear = Weno.linearWeights().rounded()[0];
    private final double[] indicator = Weno.indicator().rounded()[0];

    @Override
    public void apply(
            double[] cells,
            int cellsAt,
            int cellsX,
            double[] low,
            int lowAt,
            double[] high,
            int highAt,
            double epsilon,
            int count,
            double[] scratch) {
        for (int i = 0; i < count; i++) {
            low[lowAt + i] = face(cells, cellsAt + i, -cellsX, epsilon);
            high[highAt + i] = face(cells, cellsAt + i, cellsX, epsilon);
        }
    }

    private double face(double[] cells, int at, int stride, double epsilon) {
        double[] roughness = new double[Weno.STENCILS];
        double floor = epsilon;
        for (int stencil = 0; stencil < roughness.length; stencil++) {
            double slope = row(Weno.STENCILS + stencil, cells, at, stride);
            double curvature = row(2 * Weno.STENCILS + stencil, cells, at, stride);
            roughness[stencil] = indicator[0] * slope * slope + indicator[1] * curvature * curvature;
            floor += roughness[stencil] / Weno.FLOOR_DIVISOR;
        }
        double sum = 0;
        double total = 0;
        for (int stencil = 0; stencil < roughness.length; stencil++) {
            double ratio = (roughness[0] - roughness[roughness.length - 1]) / (roughness[stencil] + floor);
            double weight = linear[stencil] * (1 + ratio * ratio);
            sum += weight * row(stencil, cells, at, stride);
            total += weight;
        }
        return cells[at] + sum / total;
    }

    /** Applies a row to the cells less the centre. */
    private double row(int row, double[] cells, int at, int stride) {
        double sum = 0;
        for (int cell = 0; cell < rows[row].length; cell++) {
            sum += rows[row][cell] * (cells[at + (cell + 1 - Weno.STENCILS) * stride] - cells[at]);
        }
        return sum;
    }
}
