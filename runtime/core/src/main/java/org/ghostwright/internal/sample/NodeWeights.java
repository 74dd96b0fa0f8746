package org.ghostwright.internal.sample;

/** The multilinear weights of the 4 or 8 nodes around a point. Bit a of a node's number is its side along axis a. */
final class NodeWeights {
    private final double[] weights = new double[8];
    private final boolean solid;

    NodeWeights(int dimension) {
        solid = dimension == 3;
    }

    /** Moves to some fractions of the way between the nodes, and returns a bit for each node that has a weight. */
    int moveTo(double x, double y, double z) {
        double product = setPlane(x, y, 1 - z, 0);
        if (solid) {
            product *= setPlane(x, y, z, 4);
        }
        // As a rule all have one. A branch that is predicted lets the caller go on before the weights are known.
        if (product > 0) {
            return solid ? (1 << 8) - 1 : (1 << 4) - 1;
        }
        int weighted = 0;
        for (int node = 0; node < (solid ? 8 : 4); node++) {
            weighted |= weights[node] > 0 ? 1 << node : 0;
        }
        return weighted;
    }

    /** Returns a product that is positive only if all four weights are. */
    private double setPlane(double x, double y, double ofPlane, int first) {
        double near = (1 - y) * ofPlane;
        double far = y * ofPlane;
        weights[first] = (1 - x) * near;
        weights[first + 1] = x * near;
        weights[first + 2] = (1 - x) * far;
        weights[first + 3] = x * far;
        return (1 - x) * near * (x * far);
    }

    /** Interpolates 8 values, one for each node, from an index on. */
    double interpolate(double[] values, int at) {
        double near = inPlane(values, at, 0);
        return solid ? near + inPlane(values, at + 4, 4) : near;
    }

    private double inPlane(double[] values, int at, int node) {
        return (values[at] * weights[node] + values[at + 1] * weights[node + 1])
                + (values[at + 2] * weights[node + 2] + values[at + 3] * weights[node + 3]);
    }

    double weight(int node) {
        return weights[node];
    }
}
