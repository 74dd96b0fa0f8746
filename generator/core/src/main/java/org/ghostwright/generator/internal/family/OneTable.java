package org.ghostwright.generator.internal.family;

import java.util.List;
import org.ghostwright.generator.internal.graph.KernelSet;

/** A family in which the options single out one table, and so one kernel. */
interface OneTable extends Derivation {
    /** Returns the kernel's name, as lower-case words joined by underscores. */
    String name(Options options);

    @Override
    default List<KernelSet> kernels(Options options) {
        return List.of(table(options).asSet(name(options)));
    }
}
