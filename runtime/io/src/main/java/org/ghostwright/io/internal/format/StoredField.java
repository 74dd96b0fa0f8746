package org.ghostwright.io.internal.format;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ghostwright.Centring;
import org.ghostwright.Patch;
import org.ghostwright.Values;

/** A file in one of the formats, whose sizes have been checked against its length. */
public interface StoredField {
    /** What a file holds. Each variable has a name and a centring. */
    record Contents(
            StoredMesh mesh,
            Geometry geometry,
            List<String> names,
            List<Centring> centrings,
            double time,
            Values values) {}

    /** The file while it is open. */
    interface Session extends Closeable {
        /** Fills an array on some points of a stored box. The variable and the box are given by their positions. */
        void read(int variable, int level, int box, Patch patch) throws IOException;
    }

    Contents contents();

    Session open() throws IOException;

    /** Makes repeated names distinct by numbering the later ones. */
    static List<String> distinct(List<String> names) {
        Set<String> taken = new HashSet<>(names);
        Map<String, Integer> copies = new HashMap<>();
        List<String> result = new ArrayList<>();
        for (String name : names) {
            String free = name;
            if (copies.putIfAbsent(name, 1) != null) {
                while (!taken.add(free)) {
                    free = name + "_" + copies.merge(name, 1, Integer::sum);
                }
            }
            result.add(free);
        }
        return List.copyOf(result);
    }
}
