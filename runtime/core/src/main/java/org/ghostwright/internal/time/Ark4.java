package org.ghostwright.internal.time;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * ARK4(3)6L[2]SA of Kennedy and Carpenter (2003): six stages, fourth order, explicit in one term and L-stable in the
 * other. The tables hold the entries below the diagonal.
 */
final class Ark4 {
    static final int STAGES = 6;
    static final double DIAGONAL = 0.25;
    static final double[] TIMES = {0, 0.5, 83.0 / 250, 31.0 / 50, 17.0 / 20, 1};
    static final double[] WEIGHTS = {82889.0 / 524892, 0, 15625.0 / 83664, 69875.0 / 102672, -2260.0 / 8211, 0.25};
    static final double[][] EXPLICIT = {
        {},
        {0.5},
        {13861.0 / 62500, 6889.0 / 62500},
        {-116923316275.0 / 2393684061468.0, -2731218467317.0 / 15368042101831.0, 9408046702089.0 / 11113171139209.0},
        {
            -451086348788.0 / 2902428689909.0,
            -2682348792572.0 / 7519795681897.0,
            12662868775082.0 / 11960479115383.0,
            3355817975965.0 / 11060851509271.0
        },
        {
            647845179188.0 / 3216320057751.0,
            73281519250.0 / 8382639484533.0,
            552539513391.0 / 3454668386233.0,
            3354512671639.0 / 8306763924573.0,
            4040.0 / 17871
        }
    };
    static final double[][] IMPLICIT = {
        {},
        {0.25},
        {8611.0 / 62500, -1743.0 / 31250},
        {5012029.0 / 34652500, -654441.0 / 2922500, 174375.0 / 388108},
        {15267082809.0 / 155376265600.0, -71443401.0 / 120774400, 730878875.0 / 902184768, 2285395.0 / 8070912},
        Arrays.copyOf(WEIGHTS, STAGES - 1)
    };

    static final Stages EXPLICIT_STAGES =
            new Stages(EXPLICIT, TIMES, IntStream.range(0, STAGES).toArray());

    private Ark4() {}
}
