package org.ghostwright.io.internal.format;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Domain;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Patch;
import org.ghostwright.Values;
import org.ghostwright.internal.mesh.Layout;
import org.jspecify.annotations.Nullable;

/** The levels as a file lists them, which need not be a valid {@link Hierarchy}. Each gives its index space, from which the ratios follow. */
public final class StoredMesh {
    private final Domain domain;
    private final List<Box> spaces;
    private final List<List<Box>> boxes;
    private final @Nullable Hierarchy hierarchy;
    private final String fault;

    /** @throws BadInputException if even the leaf cells cannot be told */
    StoredMesh(Domain domain, List<Box> spaces, List<List<Box>> boxes) {
        this.domain = domain;
        this.spaces = spaces;
        this.boxes = boxes;
        for (int level = 1; level < spaces.size(); level++) {
            if (spaces.get(level).isEmpty()
                    || Arrays.stream(ratio(level)).anyMatch(entry -> entry < 1)
                    || !spaces.get(level - 1).refine(ratio(level)).equals(spaces.get(level))) {
                throw new BadInputException("the domain of level " + level + ", " + spaces.get(level)
                        + ", is not a refinement of " + spaces.get(level - 1));
            }
        }
        Hierarchy valid = null;
        String refusal = "";
        try {
            valid = build();
        } catch (BadInputException e) {
            requireDisjoint(e);
            refusal = String.valueOf(e.getMessage());
        }
        hierarchy = valid;
        fault = refusal;
    }

    private Hierarchy build() {
        Hierarchy mesh = Hierarchy.of(domain, boxes.get(0));
        for (int level = 1; level < spaces.size(); level++) {
            mesh = mesh.withLevel(ratio(level), boxes.get(level));
        }
        return mesh;
    }

    private void requireDisjoint(BadInputException refusal) {
        for (int level = 0; level < spaces.size(); level++) {
            Box space = spaces.get(level);
            if (boxes.get(level).stream().anyMatch(box -> box.isEmpty() || !space.contains(box))) {
                throw refusal;
            }
            Layout layout = layout(level);
            if (boxes.get(level).stream().anyMatch(box -> layout.overlaps(box).size() > 1)) {
                throw refusal;
            }
        }
    }

    public Domain domain() {
        return domain;
    }

    public List<Box> spaces() {
        return spaces;
    }

    public List<List<Box>> boxes() {
        return boxes;
    }

    /** Returns why the levels are no hierarchy, if they are not. */
    public Optional<String> fault() {
        return hierarchy == null ? Optional.of(fault) : Optional.empty();
    }

    public Hierarchy hierarchy() {
        if (hierarchy == null) {
            throw new BadInputException(fault + "; only info can describe such a file");
        }
        return hierarchy;
    }

    /** Returns a level's ratio to the one below. */
    public int[] ratio(int level) {
        return ratio(Math.max(0, level - 1), level);
    }

    int[] ratio(int coarse, int fine) {
        return IntStream.range(0, domain.dimension())
                .map(axis -> spaces.get(fine).size(axis) / spaces.get(coarse).size(axis))
                .toArray();
    }

    public double spacing(int level, int axis) {
        return (domain.hi(axis) - domain.lo(axis)) / spaces.get(level).size(axis);
    }

    /** Returns the logical coordinate of a cell's low side. */
    double position(int level, int axis, double index) {
        return domain.lo(axis) + (index - spaces.get(level).lo(axis)) * spacing(level, axis);
    }

    Layout layout(int level) {
        return new Layout(spaces.get(level), axis -> false, boxes.get(level));
    }

    /** Returns, for each of this rank's boxes on a level of a mesh that was cut from this one, the position of its stored box. */
    SortedMap<Integer, Integer> origins(Hierarchy cut, int level) {
        Layout layout = layout(level);
        SortedMap<Integer, Integer> origins = new TreeMap<>();
        for (int box : cut.level(level).ownBoxes()) {
            Box cells = cut.level(level).boxes().get(box);
            origins.put(box, layout.boxAt(cells.lo(0), cells.lo(1), cells.lo(2)));
        }
        return origins;
    }

    /** Returns the positions of the stored boxes that this rank reads. */
    List<Integer> own(int level) {
        return hierarchy == null
                ? IntStream.range(0, boxes.get(level).size()).boxed().toList()
                : origins(hierarchy, level).values().stream()
                        .distinct()
                        .sorted()
                        .toList();
    }

    /** Returns a new array for some points. */
    static Patch patch(Box points) {
        Domain alone = Domain.of(
                new double[points.dimension()],
                DoubleStream.generate(() -> 1).limit(points.dimension()).toArray(),
                points);
        return Field.of(Hierarchy.of(alone), Values.AVERAGE, 0, List.of("u")).patch(0, 0, 0);
    }
}
