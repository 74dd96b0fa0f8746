package org.ghostwright.mpi;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;

/** What the environment of a process says about the launcher that started it, and about its MPI library. */
record Launch(Map<String, String> environment) {
    static final String CHOICE = "GHOSTWRIGHT_MPI_LIBRARY";

    /** Open MPI, and IBM's Spectrum MPI. */
    private static final List<String> OPEN_MPI = List.of("libmpi.so.40", "libmpi_ibm.so.3", "libmpi.40.dylib");

    /** The second is also the name in Intel MPI, MVAPICH and the module cray-mpich-abi. */
    private static final List<String> MPICH = List.of("libmpich.so.12", "libmpi.so.12", "libmpi.12.dylib");

    /** HPE Cray names its library after a compiler, as in libmpi_gnu_123.so.12. */
    private static final String OF_CRAY = "libmpi_(cray|crayclang|gnu|intel|amd|aocc|nvidia|pgi)(_\\d+)?\\.so\\.12";

    private static final String OPEN_MPI_SIZE = "OMPI_COMM_WORLD_SIZE";
    private static final String MPICH_SIZE = "PMI_SIZE";

    /** Slurm's comes last, since mpirun may start its own daemons with srun. PALS gives only the count on one host. */
    private static final List<String> SIZES =
            List.of(OPEN_MPI_SIZE, "MV2_COMM_WORLD_SIZE", MPICH_SIZE, "PALS_LOCAL_SIZE", "SLURM_STEP_NUM_TASKS");

    private static final List<String> RANKS = List.of("PALS_RANKID", "PMIX_RANK");

    private Optional<String> value(String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
    }

    /** Returns the libraries to try. Those of a module that is loaded come before the system's. */
    List<String> libraries() {
        if (value(CHOICE).isPresent()) {
            return value(CHOICE).stream().toList();
        }
        boolean openMpi = value(OPEN_MPI_SIZE).isPresent();
        boolean mpichFirst = Stream.of(MPICH_SIZE, "MV2_COMM_WORLD_SIZE", "PALS_RANKID")
                .anyMatch(name -> value(name).isPresent());
        List<String> names = Stream.of(
                        mpichFirst && !openMpi ? MPICH : OPEN_MPI,
                        openMpi ? List.<String>of() : mpichFirst ? OPEN_MPI : MPICH)
                .flatMap(List::stream)
                .toList();
        List<String> expected = openMpi ? OPEN_MPI : mpichFirst ? MPICH : names;
        Stream<String> ofModules = folders()
                .flatMap(folder -> Stream.ofNullable(folder.list())
                        .flatMap(Arrays::stream)
                        .sorted()
                        .filter(name -> expected.contains(name) || (!openMpi && name.matches(OF_CRAY)))
                        .map(name -> new File(folder, name).getPath()));
        return Stream.concat(ofModules, names.stream()).distinct().toList();
    }

    private Stream<File> folders() {
        return Stream.of(
                        value("LD_LIBRARY_PATH").stream()
                                .flatMap(Pattern.compile(":")::splitAsStream)
                                .filter(folder -> !folder.isEmpty()),
                        value("CRAY_MPICH_DIR").map(root -> root + "/lib").stream(),
                        value("I_MPI_ROOT").stream().flatMap(root -> Stream.of(root + "/lib/release", root + "/lib")))
                .flatMap(some -> some)
                .map(File::new);
    }

    /** Under a launcher that its library does not know, each process takes itself for the only one, and all would write the same files. */
    void requireSameJob(int ranks) {
        Optional<String> evidence = Stream.concat(
                        SIZES.stream()
                                .filter(name -> value(name).isPresent())
                                .limit(1)
                                .filter(name -> !"1".equals(environment.get(name))),
                        RANKS.stream().filter(name -> !value(name).orElse("0").equals("0")))
                .findFirst();
        if (ranks == 1 && evidence.isPresent()) {
            throw new BadInputException("the launcher started several processes (" + evidence.get() + "="
                    + environment.get(evidence.get()) + "), but this MPI library sees only one; "
                    + (evidence.get().startsWith("SLURM")
                            ? "give srun the --mpi=pmix or --mpi=pmi2 that the library was built for, or "
                            : "")
                    + "give the path of the launcher's own libmpi in " + CHOICE);
        }
    }
}
