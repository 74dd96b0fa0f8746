package org.ghostwright.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PapersTest {
    @ParameterizedTest
    @CsvSource({"zhang-1,135", "zhang-2,45"})
    void reproduces(String name, int rows) {
        List<Comparison> table = Papers.reproduce(name);
        assertThat(table).hasSize(rows);
        assertThat(table.stream().filter(row -> !row.pass())).isEmpty();
    }
}
