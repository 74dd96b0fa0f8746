package org.ghostwright.cli;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ghostwright.generator.Family;
import org.ghostwright.generator.InvalidRequestException;
import org.ghostwright.generator.Recipe;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe weights. Each family takes some of them. */
final class RecipeOptions {
    @Option(
            names = "--family",
            order = 1,
            paramLabel = "NAME",
            completionCandidates = Families.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: interpolation.")
    private String family = Family.INTERPOLATION.toString();

    @Option(
            names = {"--degree", "--degrees"},
            order = 2,
            paramLabel = "P",
            description = "The degree of the polynomial. Default: 4, or 3 for restriction.")
    private @Nullable String degree;

    @Option(
            names = {"--dim", "--dimensions"},
            order = 3,
            paramLabel = "D",
            description = "The dimension. Default: 2.")
    private @Nullable String dimension;

    @Option(
            names = "--ratio",
            order = 4,
            paramLabel = "R",
            description = "One ratio, or one per axis as in 2,2,1. Default: 2.")
    private @Nullable String ratio;

    @Option(
            names = "--anchor",
            order = 5,
            paramLabel = "A",
            description = "The stencil's reach ahead on each axis, as in 2,-1,0. Default: half the degree.")
    private @Nullable String anchor;

    @Option(
            names = "--values",
            order = 6,
            paramLabel = "KIND",
            description = "average or point. Default: average, but point for the restriction of cells.")
    private @Nullable String values;

    @Option(
            names = "--stencil",
            order = 7,
            paramLabel = "SHAPE",
            description =
                    "poised (the default), symmetric, tensor, or for least squares diamond:3, poised:CELLS or cells:CELLS, with CELLS as in 0,0;1,0;0,-1.")
    private @Nullable String stencil;

    @Option(
            names = "--centring",
            order = 7,
            paramLabel = "PLACE",
            description = "Where data sit: cell (the default), node, face-x, edge-x, or those of another axis.")
    private @Nullable String centring;

    @Option(
            names = {"--order", "--orders"},
            order = 8,
            paramLabel = "N",
            description =
                    "The order of a finite-volume stencil: 2, 4 (the default), 6, 8 or 10; for upwind, an odd one up to 9 (default: 5).")
    private @Nullable String order;

    @Option(
            names = "--wall",
            order = 9,
            paramLabel = "KIND",
            description = "dirichlet (the default), neumann or robin:A,B.")
    private @Nullable String wall;

    @Option(
            names = "--window",
            order = 10,
            paramLabel = "W",
            description =
                    "The coarse values read along a face: centred, ahead, behind, wall-behind, wall-ahead, one-ahead, one-behind or alone.")
    private @Nullable String window;

    @Option(
            names = "--leaves",
            order = 11,
            paramLabel = "L",
            description = "Which neighbours on each axis are leaves: none (the default), low, high or both.")
    private @Nullable String leaves;

    @Option(
            names = "--given",
            order = 12,
            paramLabel = "TERMS",
            description =
                    "For custom: what is known, as in \"u(-1) u(0) u(1/2:3/2) u_x(2)\", with a place or a range for each axis.")
    private @Nullable String given;

    @Option(
            names = "--wanted",
            order = 13,
            paramLabel = "TERMS",
            description = "For custom: what is asked for. A term may be a sum, as in u_xx(0,0)+u_yy(0,0).")
    private @Nullable String wanted;

    @Option(
            names = "--label",
            order = 14,
            paramLabel = "WORD",
            description = "For custom: how the kernel's name starts. Default: custom.")
    private @Nullable String label;

    /** Returns the recipe, with each option as one value. */
    Recipe one() {
        return with(single(), listed());
    }

    /** Returns a recipe for each combination of the listed values. */
    List<Recipe> each(@Nullable String ratios) {
        Map<String, String> lists = listed();
        if (ratios != null) {
            if (ratio != null) {
                throw new InvalidRequestException("give --ratio or --ratios, not both");
            }
            lists.put("ratio", ratios);
        }
        return single().withEach(lists);
    }

    private Recipe single() {
        return with(
                Recipe.of(Family.named(family)),
                given(
                        "ratio", ratio, "anchor", anchor, "stencil", stencil, "wall", wall, "window", window, "leaves",
                        leaves, "given", given, "wanted", wanted, "label", label));
    }

    private Map<String, String> listed() {
        return given("degree", degree, "dimension", dimension, "order", order, "values", values, "centring", centring);
    }

    private static Recipe with(Recipe start, Map<String, String> options) {
        Recipe recipe = start;
        for (Map.Entry<String, String> option : options.entrySet()) {
            recipe = recipe.with(option.getKey(), option.getValue());
        }
        return recipe;
    }

    private static Map<String, String> given(@Nullable String... namesAndValues) {
        Map<String, String> options = new LinkedHashMap<>();
        for (int at = 0; at < namesAndValues.length; at += 2) {
            options.put(namesAndValues[at], namesAndValues[at + 1]);
        }
        options.values().removeIf(Objects::isNull);
        return options;
    }

    static final class Families implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Family.values()).map(Family::toString).iterator();
        }
    }
}
