package org.ghostwright.maven;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ghostwright.generator.Family;
import org.ghostwright.generator.Recipe;
import org.jspecify.annotations.Nullable;

/** One {@code <interpolation>} or {@code <kernel>} element. Maven fills in the fields. */
public final class KernelOptions {
    private String family = Family.INTERPOLATION.toString();
    private @Nullable String degrees;
    private @Nullable String dimensions;
    private @Nullable String ratios;
    private @Nullable String values;
    private @Nullable String stencil;
    private @Nullable String anchor;
    private @Nullable String window;

    /** Makes one with every option at its default. */
    public KernelOptions() {}

    /** Returns a recipe for every combination of the listed values. */
    List<Recipe> recipes() {
        Recipe recipe = Recipe.of(Family.named(family));
        recipe = with(recipe, "stencil", stencil);
        recipe = with(recipe, "anchor", anchor);
        recipe = with(recipe, "window", window);
        Map<String, String> lists = new LinkedHashMap<>();
        lists.put("values", values);
        lists.put("dimension", dimensions);
        lists.put("degree", degrees);
        lists.put("ratio", ratios);
        lists.values().removeIf(Objects::isNull);
        return recipe.withEach(lists);
    }

    private static Recipe with(Recipe recipe, String option, @Nullable String value) {
        return value == null ? recipe : recipe.with(option, value);
    }
}
