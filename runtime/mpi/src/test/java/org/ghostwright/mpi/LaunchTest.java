package org.ghostwright.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.ghostwright.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaunchTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"OMPI_COMM_WORLD_SIZE,4", "PMI_SIZE,2", "SLURM_STEP_NUM_TASKS,64", "PALS_LOCAL_SIZE,8", "PALS_RANKID,1"
    })
    void aProcessThatIsAloneUnderALauncherIsRefused(String name, String value) {
        Launch launch = new Launch(Map.of(name, value));
        launch.requireSameJob(2);
        assertThatThrownBy(() -> launch.requireSameJob(1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(name + "=" + value);
    }

    @Test
    void oneProcessInALargerAllocationIsNot() {
        assertThatCode(() -> {
                    new Launch(Map.of("SLURM_NTASKS", "64")).requireSameJob(1);
                    new Launch(Map.of("OMPI_COMM_WORLD_SIZE", "1", "SLURM_STEP_NUM_TASKS", "4", "PMIX_RANK", "0"))
                            .requireSameJob(1);
                })
                .doesNotThrowAnyException();
    }

    @Test
    void theLibraryOfALoadedModuleComesFirst() throws IOException {
        Path lib = Files.createDirectory(directory.resolve("lib"));
        Files.createFile(lib.resolve("libmpi_gtl_cuda.so.12"));
        String cray = Files.createFile(lib.resolve("libmpi_gnu_123.so.12")).toString();
        assertThat(new Launch(Map.of("PALS_RANKID", "0", "CRAY_MPICH_DIR", directory.toString())).libraries())
                .startsWith(cray, "libmpich.so.12");
        assertThat(new Launch(Map.of("SLURM_STEP_NUM_TASKS", "2", "LD_LIBRARY_PATH", ":" + lib)).libraries())
                .startsWith(cray, "libmpi.so.40");
        assertThat(new Launch(Map.of("OMPI_COMM_WORLD_SIZE", "2", "LD_LIBRARY_PATH", lib.toString())).libraries())
                .startsWith("libmpi.so.40", "libmpi_ibm.so.3");
    }
}
