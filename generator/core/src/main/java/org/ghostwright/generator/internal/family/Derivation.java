package org.ghostwright.generator.internal.family;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Prolongator;

/** One family of weights. */
public interface Derivation {
    /** Returns the names of the options that the family reads. */
    List<String> options();

    /** Derives the weights of one member. */
    WeightTable table(Options options);

    /** Returns the kernels: of one member if the options single it out, and otherwise of all its variants. */
    List<KernelSet> kernels(Options options);

    /** Returns the loop that applies one member's weights. */
    default Loop loop(Options options) {
        return table(options).loop();
    }

    /** Returns the order of accuracy of one member, which has this table. */
    default int order(WeightTable table) {
        return table.order();
    }

    /** Returns what else there is to know of one member, which has this table, under names in lower case. */
    default Map<String, List<String>> details(Options options, WeightTable table) {
        return Map.of();
    }

    /** Returns the number of weights behind {@link #kernels}, without deriving them, or 0 if it is always small. */
    default long size(Options options) {
        return 0;
    }

    /** Returns the forms for whole boxes and for single fine cells, which C and Fortran get. */
    default Optional<Prolongator> prolongator(Options options) {
        return Optional.empty();
    }

    /** Returns the further kernels that the runtime needs in order to use these. */
    default List<KernelSet> runtimeSupport(Options options) {
        return List.of();
    }
}
