package org.ghostwright.io.internal.format;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Centring;
import org.ghostwright.Patch;
import org.ghostwright.Ranks;
import org.ghostwright.Values;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.io.internal.file.Failures;

/**
 * Reads the cell data of an HDF5 plotfile in Chombo's layout, which AMReX and PLUTO write too. A level is one array: box after
 * box, and in each box variable after variable. AMReX may give each variable an array of its own instead.
 */
final class Hdf5Reader implements StoredField {
    private static final String DATA = "data:datatype=";
    private static final String OFFSETS = "data:offsets=0";
    private static final int MOST_LEVELS = 30;

    /** The boxes of a level with their ghost cells, and how many cells come before each. */
    private record Stored(List<Box> boxes, long[] starts, boolean byVariable) {}

    private final Path file;
    private final long fileBytes;
    private final Contents contents;
    private final List<Stored> levels = new ArrayList<>();

    Hdf5Reader(Path file, Ranks ranks) throws IOException {
        this.file = file;
        fileBytes = Files.size(file);
        if (fileBytes == 0) {
            throw new BadInputException("the file is empty");
        }
        try (HdfFile hdf = guarded(() -> NarrowHdf5.open(file))) {
            contents = guarded(() -> describe(hdf, ranks));
        }
    }

    /** jHDF reports damage with many kinds of unchecked exception, and may allocate what a damaged length says. */
    private static <T> T guarded(Failures.Work<T> work) throws IOException {
        try {
            return work.run();
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            String cause = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .map(Throwable::getMessage)
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining("; "));
            throw new BadInputException(
                    cause.contains("required filter")
                            ? "its compression cannot be read; repack it with deflate (" + cause + ")"
                            : "it is neither a plotfile's folder nor a whole HDF5 file of Chombo or AMReX (" + cause
                                    + ")",
                    e);
        }
    }

    private Contents describe(HdfFile hdf, Ranks ranks) {
        Attributes root = new Attributes(hdf);
        int dimension = new Attributes(hdf.getByPath("Chombo_global")).count("SpaceDim", 3);
        List<String> names = IntStream.range(0, root.count("num_components", Integer.MAX_VALUE))
                .mapToObj(component -> root.text("component_" + component))
                .toList();
        requirePlotfile(root, group(hdf, 0));
        List<Box> spaces = new ArrayList<>();
        List<List<Box>> boxes = new ArrayList<>();
        for (int level = 0; level < root.count("num_levels", MOST_LEVELS + 1); level++) {
            Group group = group(hdf, level);
            if (level > 0 && dataset(group, "boxes").getSize() == 0) {
                break;
            }
            spaces.add(Attributes.boxes(new Attributes(group).get("prob_domain"), dimension)
                    .get(0));
            boxes.add(Attributes.boxes(dataset(group, "boxes").getData(), dimension));
            levels.add(locate(group, boxes.get(level), names.size()));
        }
        Hdf5Geometry geometry = new Hdf5Geometry(root, new Attributes(group(hdf, 0)));
        StoredMesh mesh = new StoredMesh(geometry.domain(spaces.get(0)).sharedBy(ranks), spaces, boxes);
        return new Contents(
                mesh,
                geometry.cells(),
                StoredField.distinct(names),
                Collections.nCopies(names.size(), Centring.CELL),
                geometry.time(),
                Values.AVERAGE);
    }

    private static Group group(HdfFile hdf, int level) {
        return (Group) hdf.getByPath("level_" + level);
    }

    private Dataset dataset(Group level, String name) {
        if (!(level.getChild(name) instanceof Dataset data)) {
            throw new BadInputException(level.getName() + " has no data set " + name);
        }
        return Hdf5Numbers.checked(data, fileBytes);
    }

    /** A checkpoint that holds its state as a plotfile does is read as one. */
    private static void requirePlotfile(Attributes root, Group base) {
        if (base.getChild(DATA + 0) == null
                && (root.has("regrid_interval_0")
                        || root.has("steps_since_regrid_0")
                        || new Attributes(base).has("tag_buffer_size"))) {
            throw new BadInputException(
                    "this is a Chombo checkpoint, whose arrays only the code that wrote it can interpret; open a plotfile of that run");
        }
    }

    private Stored locate(Group level, List<Box> boxes, int variables) {
        if (level.getChild("boxcenter") != null
                && dataset(level, "boxcenter").getData() instanceof Map<?, ?> types
                && types.values().stream().anyMatch(type -> Attributes.entry(type, 0) != 0)) {
            throw new BadInputException(
                    "its data are on faces, edges or nodes, but an HDF5 file is read only for cells");
        }
        Node about = level.getChild("data_attributes");
        int[] ghosts = IntStream.range(0, boxes.get(0).dimension())
                .map(axis -> about == null ? 0 : (int) new Attributes(about).along("outputGhost", axis, 0))
                .toArray();
        List<Box> stored = boxes.stream()
                .map(box -> Boxes.of(
                        box.dimension(), axis -> box.lo(axis) - ghosts[axis], axis -> box.hi(axis) + ghosts[axis]))
                .toList();
        if (Arrays.stream(ghosts).anyMatch(width -> width < 0) || boxes.stream().anyMatch(Box::isEmpty)) {
            throw new BadInputException(level.getName() + " has an empty box, or a negative number of ghost cells");
        }
        double cells = stored.stream()
                .mapToDouble(box -> (double) box.size(0) * box.size(1) * box.size(2))
                .sum();
        boolean byVariable = about == null && variables > 1 && level.getChild(DATA + 1) != null;
        for (int array = 0; array < (byVariable ? variables : 1); array++) {
            long length = dataset(level, DATA + array).getSize();
            if (length != cells * (byVariable ? 1 : variables)) {
                throw new BadInputException(String.format(
                        Locale.ROOT,
                        "%s holds %d numbers, but cell values on its boxes take %.0f",
                        level.getName(),
                        length,
                        cells * (byVariable ? 1 : variables)));
            }
        }
        long[] starts = new long[stored.size() + 1];
        IntStream.range(0, stored.size())
                .forEach(box -> starts[box + 1] = starts[box] + stored.get(box).cells());
        if (level.getChild(OFFSETS) != null) {
            Object offsets = dataset(level, OFFSETS).getData();
            if (IntStream.range(0, starts.length)
                    .anyMatch(box ->
                            Attributes.entry(offsets, box) != (double) starts[box] * (byVariable ? 1 : variables))) {
                throw new BadInputException("the offsets of " + level.getName() + " do not match its boxes");
            }
        }
        return new Stored(stored, starts, byVariable);
    }

    @Override
    public Contents contents() {
        return contents;
    }

    @Override
    public Session open() throws IOException {
        HdfFile hdf = guarded(() -> NarrowHdf5.open(file));
        Map<List<Integer>, Hdf5Numbers> arrays = new HashMap<>();
        return new Session() {
            @Override
            public void read(int variable, int level, int box, Patch patch) throws IOException {
                Stored stored = levels.get(level);
                Frame frame = new Frame(stored.boxes.get(box));
                int array = stored.byVariable ? variable : 0;
                long first = stored.byVariable
                        ? stored.starts[box]
                        : stored.starts[box] * contents.names().size()
                                + variable * frame.box().cells();
                double[] numbers = guarded(() -> arrays.computeIfAbsent(
                                List.of(level, array), key -> new Hdf5Numbers(dataset(group(hdf, level), DATA + array)))
                        .read(first, Math.toIntExact(frame.box().cells())));
                Box part = patch.box();
                Boxes.forEachRow(
                        part,
                        (j, k) -> System.arraycopy(
                                numbers,
                                frame.index(part.lo(0), j, k),
                                patch.array(),
                                patch.index(part.lo(0), j, k),
                                part.size(0)));
            }

            @Override
            public void close() {
                hdf.close();
            }
        };
    }
}
