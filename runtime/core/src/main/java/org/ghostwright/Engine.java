package org.ghostwright;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ghostwright.internal.exec.Kernels;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.exec.Workers;
import org.ghostwright.kernel.KernelProvider;

/** The threads and the kernels that plans run on. Results depend on neither the threads nor the vector width. */
public final class Engine implements AutoCloseable {
    private static final int MAX_THREADS = 1024;

    private final Machine machine;
    private final boolean closable;

    private Engine(Machine machine, boolean closable) {
        this.machine = machine;
        this.closable = closable;
    }

    private static final class Shared {
        static final Engine ENGINE = new Engine(builder().build().machine, false);
    }

    /** Returns the engine that is used where none is given: all cores, and vector kernels where they pay. */
    public static Engine shared() {
        return Shared.ENGINE;
    }

    public static Builder builder() {
        return new Builder();
    }

    public int threads() {
        return machine.workers().count();
    }

    /**
     * Returns whether any of this engine's kernels runs in its vector form by now. A kernel starts in its scalar form, and
     * changes once it has done enough work to repay compiling the other.
     */
    public boolean usesVectors() {
        return machine.kernels().usesVectors();
    }

    /** Returns why only the scalar kernels may be used, or nothing if kernels may change to their vector forms. */
    public Optional<String> whyScalar() {
        return machine.kernels().whyScalar();
    }

    /**
     * Ends the engine's threads. Plans that still use it run on the calling thread. The shared engine has other users,
     * and stays open.
     */
    @Override
    public void close() {
        if (closable) {
            machine.workers().close();
        }
    }

    Machine machine() {
        return machine;
    }

    /** Options for an engine. */
    public static final class Builder {
        private int threads = Runtime.getRuntime().availableProcessors();
        private boolean scalar;
        private final List<KernelProvider> preferred = new ArrayList<>();
        private final List<KernelProvider> fallbacks = new ArrayList<>();

        private Builder() {}

        @Override
        public String toString() {
            return "engine builder for " + threads + " threads" + (scalar ? ", scalar" : "");
        }

        /** Sets the number of threads, the caller's included. The default is the number of cores. */
        public Builder threads(int count) {
            if (count < 1 || count > MAX_THREADS) {
                throw new BadInputException("threads must be from 1 to " + MAX_THREADS + ", but is " + count);
            }
            threads = count;
            return this;
        }

        /** Sets whether to use the scalar kernels even where the vector ones can run. */
        public Builder scalar(boolean wanted) {
            scalar = wanted;
            return this;
        }

        /** Adds a provider that is asked before those on the class path. */
        public Builder prefer(KernelProvider provider) {
            preferred.add(provider);
            return this;
        }

        /** Adds a provider that is asked for the kernels that those on the class path lack. */
        public Builder fallBackOn(KernelProvider provider) {
            fallbacks.add(provider);
            return this;
        }

        public Engine build() {
            return new Engine(new Machine(new Workers(threads), new Kernels(preferred, fallbacks, scalar)), true);
        }
    }

    @Override
    public String toString() {
        return "engine with " + threads() + (threads() == 1 ? " thread" : " threads")
                + (whyScalar().isPresent() ? " and scalar kernels" : "");
    }
}
