package org.ghostwright.generator.internal.graph;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.ghostwright.generator.InvalidRequestException;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.kernel.KernelId;

/**
 * Routines that belong together: one Java class.
 *
 * @param name lower-case words joined by underscores
 * @param tables weights that the runtime takes as numbers
 */
public record KernelSet(String name, String description, List<Routine> routines, Map<KernelId, ExactMatrix> tables) {
    public static KernelSet of(String name, String description, List<Routine> routines) {
        return new KernelSet(name, description, routines, Map.of());
    }

    /** Returns the routines of this set and of another one with the same name, each once. */
    public KernelSet union(KernelSet other) {
        Map<String, Routine> byName = new LinkedHashMap<>();
        Stream.concat(routines.stream(), other.routines.stream()).forEach(routine -> {
            Routine earlier = byName.putIfAbsent(routine.name(), routine);
            if (earlier != null && !earlier.description().equals(routine.description())) {
                throw new InvalidRequestException(
                        "two different kernels are both named " + name + "; give each a label of its own");
            }
        });
        return new KernelSet(name, description, List.copyOf(byName.values()), tables);
    }

    /** Returns a routine's name in a language without classes. */
    public String globalName(String routine) {
        return routine.equals("apply")
                ? name
                : name + "_" + routine.replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }
}
