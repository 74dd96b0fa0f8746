package org.ghostwright.generator.internal.interpret;

import java.util.stream.IntStream;
import org.ghostwright.kernel.internal.ProductKernel;
import org.ghostwright.kernel.internal.ProlongKernel;

/** The twins of the small row kernels. The kernel interfaces describe their parameters. */
public final class RowInterpreters {
    private RowInterpreters() {}

    public static void accumulate(
            double[] source, int sourceAt, double weight, double[] target, int targetAt, int count) {
        for (int i = 0; i < count; i++) {
            target[targetAt + i] += weight * source[sourceAt + i];
        }
    }

    public static void boundary(
            double[] u,
            int ghostAt,
            int nearAt,
            int farAt,
            double nearWeight,
            double farWeight,
            double[] terms,
            int termsAt,
            int count) {
        for (int i = 0; i < count; i++) {
            u[ghostAt + i] = nearWeight * u[nearAt + i] + farWeight * u[farAt + i] + terms[termsAt + i];
        }
    }

    public static double magnitude(double[] source, int sourceAt, int count) {
        double largest = 0;
        for (int i = 0; i < count; i++) {
            largest = Math.max(largest, Math.abs(source[sourceAt + i]));
        }
        return largest;
    }

    public static ProlongKernel prolong(int ratio) {
        double[] positions = IntStream.range(0, ratio)
                .mapToDouble(child -> (child + 0.5) / ratio - 0.5)
                .toArray();
        return (coarse, coarseAt, towardsY, towardsZ, weightX, weightY, weightZ, fine, fineAt, count, scratch) -> {
            for (int i = 0; i < count; i++) {
                int at = coarseAt + i;
                double inRow = coarse[at]
                        + weightY * (coarse[at + towardsY] - coarse[at])
                        + weightZ * (coarse[at + towardsZ] - coarse[at]);
                for (int child = 0; child < ratio; child++) {
                    double step = coarse[at + (positions[child] < 0 ? -1 : 1)] - coarse[at];
                    fine[fineAt + ratio * i + child] = inRow + weightX * Math.abs(positions[child]) * step;
                }
            }
        };
    }

    public static void difference(double[] faces, double[] cells, int at, int stride, double weight, int count) {
        for (int i = at; i < at + count; i++) {
            cells[i] += weight * (faces[i + stride] - faces[i]);
        }
    }

    public static ProductKernel product(int axes, double crossWeight) {
        return (first, second, product, at, strideX, strideY, strideZ, count) -> {
            for (int i = at; i < at + count; i++) {
                product[i] = first[i] * second[i];
                for (int axis = 0; axis < axes; axis++) {
                    int stride = axis == 0 ? strideX : axis == 1 ? strideY : strideZ;
                    product[i] += crossWeight
                            * (first[i + stride] - first[i - stride])
                            * (second[i + stride] - second[i - stride]);
                }
            }
        };
    }
}
