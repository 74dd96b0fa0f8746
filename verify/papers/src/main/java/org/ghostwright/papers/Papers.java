package org.ghostwright.papers;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.ghostwright.BadInputException;

/** The tables that can be recomputed. */
public final class Papers {
    private static final SortedMap<String, Supplier<List<Comparison>>> TABLES =
            new TreeMap<>(Map.of("zhang-1", ZhangConditioning::rows, "zhang-2", ZhangConvergence::rows));

    private Papers() {}

    public static List<Comparison> reproduce(String name) {
        Supplier<List<Comparison>> table = TABLES.get(name);
        if (table == null) {
            throw new BadInputException(
                    "there is no table \"" + name + "\"; the tables are " + String.join(", ", TABLES.keySet()));
        }
        return table.get();
    }
}
