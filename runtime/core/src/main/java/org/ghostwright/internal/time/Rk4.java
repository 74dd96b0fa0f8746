package org.ghostwright.internal.time;

/** The classical Runge-Kutta method, with the ghost values of McCorquodale and Colella (2011) for shorter steps inside one. */
final class Rk4 {
    static final int STAGES = 4;
    static final double[] WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
    static final double[][] TABLE = {{}, {0.5}, {0, 0.5}, {0, 0, 1}};
    static final Stages SAMPLES = new Stages(TABLE, new double[] {0, 0.25, 0.5, 0.75, 1}, 0, 2, 2, 4);

    /** The dense output's weights are cubics in the share of the step. These are their coefficients, by stage, from the linear one. */
    private static final double[][] DENSE = {{1, -1.5, 2.0 / 3}, {0, 1, -2.0 / 3}, {0, 1, -2.0 / 3}, {0, -0.5, 2.0 / 3}
    };

    /** The stages' share in J, the Jacobian times the second derivative. */
    private static final double[] JACOBIAN_TERM = {0, -4, 4, 0};

    /** By stage: the multiples of the first three derivatives and of J that it holds, in units of its step. */
    private static final double[][] EXPANSION = {
        {0, 0, 0, 0}, {0.5, 0, 0, 0}, {0.5, 0.25, 1.0 / 16, -1.0 / 16}, {1, 0.5, 0.125, 0.125}
    };

    private Rk4() {}

    /**
     * Returns the weights of a step's first value and of its four terms in a stage of a shorter step. The dense output at that
     * stage's time would lack the stage's own error, and so lose order.
     *
     * @param start where the shorter step starts, as a share of the step
     * @param share its length, likewise
     */
    static double[] inShorterStep(double step, double start, double share, int stage) {
        double[] holds = EXPANSION[stage];
        double[] weights = new double[1 + STAGES];
        weights[0] = 1;
        for (int term = 0; term < STAGES; term++) {
            double[] b = DENSE[term];
            double value = start * (b[0] + start * (b[1] + start * b[2]));
            double first = b[0] + start * (2 * b[1] + 3 * start * b[2]);
            double second = 2 * b[1] + 6 * start * b[2];
            double third = holds[2] * 6 * b[2] + holds[3] * JACOBIAN_TERM[term];
            weights[1 + term] =
                    step * (value + share * (holds[0] * first + share * (holds[1] * second + share * third)));
        }
        return weights;
    }
}
