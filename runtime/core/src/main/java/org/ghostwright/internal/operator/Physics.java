package org.ghostwright.internal.operator;

import java.util.Arrays;
import org.ghostwright.Place;
import org.ghostwright.internal.data.LevelData;

/** A system of conservation laws at a point. One thread uses it. A state has a value for each component. */
public interface Physics {
    /** Sets the flux through a face from the states below and above it. */
    void flux(Place at, double[] below, double[] above, double[] flux);

    /** Returns the speed of the fastest wave along the place's axis, or NaN if the state has none. */
    double waveSpeed(Place at, double[] state);

    boolean isPhysical(double[] state);

    /** Sets the source's terms, which start as zeros. */
    void source(Place at, double[] state, double[] terms);

    static boolean isFinite(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return Double.isFinite(sum);
    }

    /** Returns whether a state is finite and physical, and has a wave speed. */
    default boolean admits(Place at, double[] state) {
        return isFinite(state) && isPhysical(state) && Double.isFinite(waveSpeed(at, state));
    }

    /** Copies the values at one index of each component's array. */
    static void gather(double[][] arrays, int at, double[] state) {
        for (int component = 0; component < state.length; component++) {
            state[component] = arrays[component][at];
        }
    }

    static void scatter(double[] state, double[][] arrays, int at) {
        for (int component = 0; component < state.length; component++) {
            arrays[component][at] = state[component];
        }
    }

    /** Returns each component's array on a box. */
    static double[][] arrays(LevelData[] components, int box) {
        double[][] arrays = new double[components.length][];
        Arrays.setAll(arrays, component -> components[component].array(box));
        return arrays;
    }
}
