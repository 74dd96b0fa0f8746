package org.ghostwright.internal.time;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.HierarchyOps;
import org.ghostwright.internal.data.HierarchyShape;

/**
 * An additive Runge-Kutta integrator, with the tables of {@link Ark4}. With the step h, stage s finds
 *
 * <pre>u_s = u + h sum(j &lt; s) (EXPLICIT[s][j] E(u_j) + IMPLICIT[s][j] I(u_j)) + h DIAGONAL I(u_s),</pre>
 *
 * but for the first stage, which is u. The step ends with {@code u += h sum(s) WEIGHTS[s] (E(u_s) + I(u_s))}. So it
 * conserves whatever the terms conserve, at any tolerance of the implicit solves.
 */
final class Stepper {
    private final boolean stiff;
    private final HierarchyOps ops;

    /** The values of the present stage, by component. */
    private final HierarchyData[] values;

    // The terms, by stage and component.
    private final HierarchyData[][] explicit = new HierarchyData[Ark4.STAGES][];
    private final HierarchyData[][] implicit = new HierarchyData[Ark4.STAGES][];

    /** Takes whether there is an implicit term. */
    Stepper(HierarchyShape shape, int components, boolean stiff, HierarchyOps ops) {
        this.stiff = stiff;
        this.ops = ops;
        values = shape.allocateEach(components);
        Arrays.setAll(explicit, stage -> shape.allocateEach(components));
        Arrays.setAll(implicit, stage -> shape.allocateEach(stiff ? components : 0));
    }

    /**
     * Tries a step, and returns whether it was taken. If not, u is unchanged.
     *
     * @param accepts is asked after each stage, by its number, whether the step may go on
     */
    boolean advance(RightSide rightSide, HierarchyData[] u, double step, IntPredicate accepts) {
        for (int stage = 0; stage < Ark4.STAGES; stage++) {
            rightSide.beginStage(stage);
            for (int component = 0; component < u.length; component++) {
                findValues(rightSide, stage, component, u[component], step);
            }
            rightSide.explicitTerms(stage, values, explicit[stage]);
            if (!accepts.test(stage)) {
                return false;
            }
        }
        for (int component = 0; component < u.length; component++) {
            addTerms(component, u[component], step, Ark4.WEIGHTS, Ark4.WEIGHTS, u[component]);
        }
        return true;
    }

    /** Finds one component's values at a stage, and their implicit term. */
    private void findValues(RightSide rightSide, int stage, int component, HierarchyData u, double step) {
        addTerms(component, u, step, Ark4.EXPLICIT[stage], Ark4.IMPLICIT[stage], values[component]);
        if (stiff && stage == 0) {
            rightSide.implicitTerm(component, values[component], implicit[0][component]);
        } else if (stiff) {
            rightSide.solve(
                    component,
                    Ark4.DIAGONAL * step,
                    values[component],
                    implicit[stage - 1][component],
                    implicit[stage][component]);
        }
    }

    /** Sets a target to u plus the step times a weighted sum of the first stages' terms. */
    private void addTerms(
            int component,
            HierarchyData u,
            double step,
            double[] ofExplicit,
            double[] ofImplicit,
            HierarchyData target) {
        int count = 1 + ofExplicit.length * (stiff ? 2 : 1);
        double[] weights = new double[count];
        HierarchyData[] terms = new HierarchyData[count];
        weights[0] = 1;
        terms[0] = u;
        for (int stage = 0, at = 1; at < count; stage++) {
            weights[at] = step * ofExplicit[stage];
            terms[at++] = explicit[stage][component];
            if (stiff) {
                weights[at] = step * ofImplicit[stage];
                terms[at++] = implicit[stage][component];
            }
        }
        ops.combine(target, weights, terms);
    }
}
