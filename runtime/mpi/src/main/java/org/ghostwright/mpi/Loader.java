package org.ghostwright.mpi;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ghostwright.BadInputException;

/** Finds the libmpi that belongs to the launcher which started this process. */
final class Loader {

    /** RTLD_LAZY and RTLD_GLOBAL: Open MPI's plug-ins look for its symbols. */
    private static final int OPEN_FLAGS = Platform.isMac() ? 0x9 : 0x101;

    /** HotSpot uses segmentation faults for its own ends, so the network libraries must not catch them. */
    private static final Map<String, String> NO_SIGNAL_HANDLERS =
            Map.of("UCX_ERROR_SIGNALS", "", "HFI_NO_BACKTRACE", "1", "IPATH_NO_BACKTRACE", "1");

    private Loader() {}

    static Abi load() {
        if (Platform.isWindows() || !Platform.is64Bit()) {
            throw new BadInputException("MPI needs a 64-bit Java on Linux or another Unix");
        }
        NO_SIGNAL_HANDLERS.forEach((name, value) -> NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                .getFunction("setenv")
                .invokeInt(new Object[] {name, value, 0}));
        List<String> candidates = new Launch(System.getenv()).libraries();
        for (String name : candidates) {
            Optional<NativeLibrary> library = open(name);
            if (library.isPresent()) {
                Abi abi = Abi.of(library.get())
                        .orElseThrow(
                                () -> new BadInputException(name + " is neither Open MPI nor of the MPICH family"));
                Native.register(LibMpi.class, library.get());
                return abi;
            }
        }
        throw new BadInputException("no MPI library could be loaded; tried " + String.join(", ", candidates)
                + ". Install Open MPI or MPICH (on Debian or Ubuntu: apt install openmpi-bin), or load your cluster's MPI module,"
                + " or give the path of libmpi in " + Launch.CHOICE);
    }

    private static Optional<NativeLibrary> open(String name) {
        try {
            return Optional.of(NativeLibrary.getInstance(name, Map.of(Library.OPTION_OPEN_FLAGS, OPEN_FLAGS)));
        } catch (UnsatisfiedLinkError absent) {
            return Optional.empty();
        }
    }
}
