package org.ghostwright.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The two launchers, each told to use this host's shared memory and loopback only. */
enum Mpirun {
    OPEN_MPI("mpirun.openmpi --allow-run-as-root --oversubscribe --bind-to none --mca plm isolated --mca pml ob1"
            + " --mca btl self,vader --mca oob_tcp_if_include lo --mca btl_vader_single_copy_mechanism none"
            + " --mca odls_base_sigkill_timeout 0"),
    MPICH("mpirun.mpich -launcher fork -hosts 127.0.0.1 -iface lo -genv UCX_TLS self,sm -genv FI_PROVIDER shm");

    private final String line;

    Mpirun(String line) {
        this.line = line;
    }

    List<String> launch(int ranks, List<String> program) {
        List<String> launcher = List.of(line.split(" ", -1));
        assumeTrue(Files.isExecutable(Path.of("/usr/bin", launcher.get(0))), launcher.get(0) + " is not installed");
        return Stream.of(launcher, List.of("-np", String.valueOf(ranks)), program)
                .flatMap(List::stream)
                .toList();
    }

    /** Each rank has a heap of 160 MB. */
    List<String> command(int ranks, Object... parts) {
        return launch(
                ranks,
                Run.inOwnProcess(
                        Run.QUICK + " -Xmx160m",
                        Stream.concat(Arrays.stream(parts), Stream.of("--mpi")).toArray()));
    }

    Run run(int ranks, Object... parts) {
        return Run.of(new ProcessBuilder(command(ranks, parts)));
    }

    JsonObject json(int ranks, Object... parts) {
        return run(
                        ranks,
                        Stream.concat(Arrays.stream(parts), Stream.of("--json")).toArray())
                .result();
    }
}
