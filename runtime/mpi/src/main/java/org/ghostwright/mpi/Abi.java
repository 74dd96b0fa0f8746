package org.ghostwright.mpi;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.Optional;
import java.util.function.ToLongFunction;

/**
 * The handles that an implementation's mpi.h defines. Open MPI's are addresses, and MPICH's are integers, the same in
 * all the libraries that share its binary interface.
 *
 * @param handleBytes the size of a request or a communicator in memory
 */
record Abi(long world, long bytes, long doubles, long longs, long max, long sum, long noStatuses, int handleBytes) {
    private static final Abi MPICH =
            new Abi(0x44000000, 0x4c00010d, 0x4c00080b, 0x4c00083a, 0x58000001, 0x58000003, 1, Integer.BYTES);

    /** Returns nothing for a library of neither kind. */
    static Optional<Abi> of(NativeLibrary library) {
        if (has(library, "ompi_mpi_comm_world")) {
            ToLongFunction<String> handle =
                    name -> Pointer.nativeValue(library.getGlobalVariableAddress("ompi_mpi_" + name));
            return Optional.of(new Abi(
                    handle.applyAsLong("comm_world"),
                    handle.applyAsLong("byte"),
                    handle.applyAsLong("double"),
                    handle.applyAsLong("int64_t"),
                    handle.applyAsLong("op_max"),
                    handle.applyAsLong("op_sum"),
                    0,
                    Long.BYTES));
        }
        return has(library, "MPIR_Dup_fn") ? Optional.of(MPICH) : Optional.empty();
    }

    private static boolean has(NativeLibrary library, String symbol) {
        try {
            library.getGlobalVariableAddress(symbol);
            return true;
        } catch (UnsatisfiedLinkError absent) {
            return false;
        }
    }
}
