package org.ghostwright.generator.internal.interpret;

import java.util.Arrays;
import java.util.List;
import org.ghostwright.generator.internal.family.Tap;
import org.ghostwright.generator.internal.family.WeightTable;
import org.ghostwright.kernel.TransferKernel;

/** Applies a table of weights as a careful programmer would by hand: flat tables, and no allocation. */
public final class TableInterpreter implements TransferKernel {
    private final double[] weights;
    private final int sourceStep;
    private final int targetStep;
    private final ThreadLocal<Offsets> sourceOffsets;
    private final ThreadLocal<Offsets> targetOffsets;

    public TableInterpreter(WeightTable table) {
        weights = Arrays.stream(table.weights().rounded())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        sourceStep = table.inputs().get(0).operand().step();
        targetStep = table.outputs().get(0).operand().step();
        sourceOffsets = ThreadLocal.withInitial(() -> new Offsets(table.inputs()));
        targetOffsets = ThreadLocal.withInitial(() -> new Offsets(table.outputs()));
    }

    @Override
    public void apply(
            double[] source,
            int sourceAt,
            int sourceX,
            int sourceY,
            int sourceZ,
            double[] target,
            int targetAt,
            int targetX,
            int targetY,
            int targetZ,
            int count,
            double[] scratch) {
        int[] inputs = sourceOffsets.get().flattened(sourceX, sourceY, sourceZ);
        int[] outputs = targetOffsets.get().flattened(targetX, targetY, targetZ);
        for (int i = 0; i < count; i++) {
            for (int input = 0; input < inputs.length; input++) {
                scratch[input] = source[sourceAt + sourceStep * i + inputs[input]];
            }
            for (int output = 0; output < outputs.length; output++) {
                int row = output * inputs.length;
                double sum = 0;
                for (int input = 0; input < inputs.length; input++) {
                    sum += weights[row + input] * scratch[input];
                }
                target[targetAt + targetStep * i + outputs[output]] = sum;
            }
        }
    }

    /** The taps' index offsets, recomputed only when the strides change. */
    private static final class Offsets {
        private final int[][] cells;
        private final int[] flat;
        private int strideX;
        private int strideY;
        private int strideZ;

        Offsets(List<Tap> taps) {
            cells = taps.stream()
                    .map(tap -> Arrays.copyOf(
                            tap.offset().stream().mapToInt(Integer::intValue).toArray(), 3))
                    .toArray(int[][]::new);
            flat = new int[cells.length];
        }

        int[] flattened(int x, int y, int z) {
            if (x != strideX || y != strideY || z != strideZ) {
                for (int tap = 0; tap < flat.length; tap++) {
                    flat[tap] = cells[tap][0] * x + cells[tap][1] * y + cells[tap][2] * z;
                }
                strideX = x;
                strideY = y;
                strideZ = z;
            }
            return flat;
        }
    }
}
