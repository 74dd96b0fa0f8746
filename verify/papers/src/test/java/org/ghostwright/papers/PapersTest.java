package org.ghostwright.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ghostwright.Engine;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PapersTest {
    @ParameterizedTest
    @CsvSource({"zhang-1,0,135", "zhang-2,0,45", "zhang-3,64,15", "zhang-4,32,12"})
    void reproduces(String name, int finest, int rows) {
        List<Comparison> table = Papers.reproduce(name, new Papers.Request(finest, Engine.shared(), step -> {}));
        assertThat(table).hasSize(rows);
        assertThat(table.stream().filter(row -> !row.pass())).isEmpty();
    }
}
