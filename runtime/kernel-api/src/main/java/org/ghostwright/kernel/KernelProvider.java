package org.ghostwright.kernel;

import org.jspecify.annotations.Nullable;

/** A registry of kernels. The runtime finds these through {@link java.util.ServiceLoader}. */
public interface KernelProvider {
    /**
     * Returns a kernel, or null if this provider lacks it.
     *
     * @param vector whether the Vector API may be used; a kernel without a vector form comes in its scalar form
     */
    @Nullable
    Kernel find(KernelId id, boolean vector);

    /** Returns the doubles in one of this provider's vectors, or 1 without vector forms. Needs the vector module. */
    default int lanes() {
        return 1;
    }
}
