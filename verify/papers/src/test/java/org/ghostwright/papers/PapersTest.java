package org.ghostwright.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.ghostwright.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Execution(ExecutionMode.CONCURRENT)
class PapersTest {
    private static List<Comparison> table(String name, int finest) {
        try (Engine engine = Engine.builder().threads(1).build()) {
            return Papers.reproduce(name, new Papers.Request(finest, 1, engine, step -> {}, (label, picture) -> {}));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "zhang-4,32,12",
        "zhang-1,0,135",
        "zhang-2,0,45",
        "zhang-3,64,15",
        "li-song-1,640,16",
        "li-song-3,640,20",
        "li-song-4,640,12",
        "basilisk,0,20"
    })
    void reproduces(String name, int finest, int rows) {
        List<Comparison> table = table(name, finest);
        assertThat(table).hasSize(rows);
        assertThat(table.stream().filter(row -> !row.pass())).isEmpty();
    }

    /** The paper's two finest errors are below those of a uniform grid, half of Table 1's last, which ours follow. */
    @Test
    void liAndSongsTable2MatchesButForTwoErrors() {
        List<Comparison> table = table("li-song-2", 640);
        assertThat(table.stream().filter(row -> !row.pass()))
                .hasSize(2)
                .allSatisfy(row -> assertThat(row.measured()).isCloseTo(1.67e-3 / 2, withinPercentage(7)));
    }
}
