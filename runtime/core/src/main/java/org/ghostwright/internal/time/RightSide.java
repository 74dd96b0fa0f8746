package org.ghostwright.internal.time;

import org.ghostwright.internal.data.HierarchyData;

/**
 * The right side of {@code du/dt = E(t, u) + I(t, u)}, as a {@link Stepper} sees it. E is stepped explicitly, and may
 * couple the components. I is stiff, is stepped implicitly, and acts on each component alone. Arrays are by component.
 */
interface RightSide {

    /** Is called first in each stage. */
    void beginStage(int stage);

    /** Sets the terms to E. */
    void explicitTerms(int stage, HierarchyData[] u, HierarchyData[] terms);

    /** Sets a term to I. */
    void implicitTerm(int component, HierarchyData u, HierarchyData term);

    /**
     * Solves {@code u - weight I(u) = values}, leaves u in place of the values, and sets a term to I(u).
     *
     * @param guess a guess at that term
     */
    void solve(int component, double weight, HierarchyData values, HierarchyData guess, HierarchyData term);
}
