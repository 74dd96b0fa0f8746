package org.ghostwright.kernel;

/**
 * A kernel with what a planner must know about it.
 *
 * @param code an instance of one of this package's kernel interfaces, or a {@code double[][]} of weights
 * @param scratchLength the least length of the scratch array that the code takes
 * @param norm the largest sum of absolute weights over the kernel's outputs
 * @param stencil the cells that the code reads, as in {@code "0,0 1,0 0,-1"}; empty where that is implied
 */
public record Kernel(Object code, int scratchLength, double norm, String stencil) {
    /** Returns the code as the type that its {@link KernelId} promises. */
    public <K> K as(Class<K> type) {
        return type.cast(code);
    }
}
