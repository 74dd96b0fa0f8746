package org.ghostwright.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ghostwright.generator.Tables.recipe;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorTest {
    @TempDir
    Path directory;

    private static Generator java(String options) {
        return Generator.of(Language.JAVA, "a.b", List.of(recipe("interpolation", options)));
    }

    @ParameterizedTest
    @EnumSource(Language.class)
    void theOrderOfRecipesChangesNoByte(Language language) {
        List<Recipe> recipes =
                new ArrayList<>(recipe("interpolation", "").withEach(Map.of("degree", "1-4", "dimension", "2,3")));
        recipes.add(recipe("multigrid", ""));
        Map<String, String> first = Generator.of(language, "k", recipes).sources();
        Collections.reverse(recipes);
        assertThat(Generator.of(language, "k", recipes).sources().equals(first)).isTrue();
    }

    @Test
    void regeneratesOnlyOnChangeAndRemovesOnlyItsOwnFiles() throws IOException {
        assertThat(java("degree=2").writeTo(directory)).isTrue();
        Path own = Files.writeString(directory.resolve("a/b/Mine.java"), "class Mine {}");
        assertThat(java("degree=2").writeTo(directory)).isFalse();
        assertThat(java("degree=3").writeTo(directory)).isTrue();
        assertThat(directory.resolve("a/b").toFile().list())
                .containsExactlyInAnyOrder("Average2dP3R2.java", "Mine.java");
        Files.move(own, own.resolveSibling("Average2dP2R2.java"));
        assertThatThrownBy(() -> java("degree=2").writeTo(directory)).hasMessageContaining("was not generated");
        assertThat(own.resolveSibling("Average2dP2R2.java")).hasContent("class Mine {}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a;class X{}", "../up", "a..b", "1st", "a b", "a\nb", "a*/"})
    void aNameNeverBecomesCode(String name) {
        for (Language language : Language.values()) {
            assertThatThrownBy(() -> Generator.of(language, name, List.of(recipe("laplacian", ""))))
                    .isInstanceOf(InvalidRequestException.class)
                    .hasMessageContaining("must be");
        }
    }

    @Test
    void refusesARequestThatIsTooLargeWithItsSize() {
        assertThatThrownBy(() -> java("degree=9 dimension=4 ratio=4"))
                .hasMessage(
                        "the request is too large: its kernels hold 114,400,000 weights, and the limit is 5,000,000");
    }
}
