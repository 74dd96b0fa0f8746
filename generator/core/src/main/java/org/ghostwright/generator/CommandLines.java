package org.ghostwright.generator;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Spells a request as the commands that make it. */
final class CommandLines {
    /** The options that take lists, with their flags. */
    private static final Map<String, String> LISTS = Map.of(
            "degree",
            "degree",
            "dimension",
            "dim",
            "ratio",
            "ratios",
            "order",
            "order",
            "values",
            "values",
            "centring",
            "centring");

    private CommandLines() {}

    /** Returns one command if the recipes are all the combinations of some lists, and else one for each. */
    static List<String> of(List<Recipe> recipes, String flags) {
        Map<String, Set<String>> values = new TreeMap<>();
        recipes.forEach(recipe -> recipe.options()
                .values()
                .forEach((option, value) ->
                        values.computeIfAbsent(option, key -> new TreeSet<>()).add(value)));
        Recipe first = recipes.get(0);
        boolean alike = recipes.stream()
                        .allMatch(recipe -> recipe.family() == first.family()
                                && recipe.options().values().size() == values.size())
                && values.entrySet().stream()
                        .allMatch(option -> option.getValue().size() == 1 || LISTS.containsKey(option.getKey()))
                && values.values().stream().mapToLong(Set::size).reduce(1, Math::multiplyExact)
                        == recipes.stream().map(Recipe::toString).distinct().count();
        if (!alike) {
            return recipes.stream()
                    .flatMap(recipe -> of(List.of(recipe), flags).stream())
                    .distinct()
                    .sorted()
                    .toList();
        }
        StringBuilder command = new StringBuilder("ghostwright generate --family " + first.family());
        values.forEach((option, all) -> command.append(" --" + LISTS.getOrDefault(option, option) + " ")
                .append(quoted(all.stream()
                        .map(value -> option.equals("ratio") ? value.replaceAll("\\s*,\\s*", "x") : value.strip())
                        .collect(Collectors.joining(",")))));
        return List.of(command + flags);
    }

    /** The options have been checked by now, so none holds a quote or ends a comment. */
    private static String quoted(String value) {
        return value.matches("[\\w,:/.-]+") ? value : "'" + value.replaceAll("\\s+", " ") + "'";
    }
}
