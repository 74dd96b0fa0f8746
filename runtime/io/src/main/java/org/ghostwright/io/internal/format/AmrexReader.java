package org.ghostwright.io.internal.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Centring;
import org.ghostwright.Patch;
import org.ghostwright.Ranks;
import org.ghostwright.internal.exec.Transport;
import org.ghostwright.internal.mesh.Boxes;
import org.jspecify.annotations.Nullable;

/** Reads an AMReX plotfile. */
final class AmrexReader implements StoredField {
    /** In the later versions of a level's header, the number format stands once at its end and not before each box. */
    private static final int WITH_BOX_HEADERS = 1;

    private static final int LAST_VERSION = 4;
    private static final int MOST_GHOSTS = 64;

    private final Contents contents;
    private final List<Stored> variables = new ArrayList<>();

    /** @param fabs by level: where each box that this rank reads is stored */
    private record Stored(List<Map<Integer, Fab>> fabs, int position) {}

    /** What a level's header says. Without a format, each box has a header of its own. */
    private record Listing(
            List<TypedBox> boxes, List<Path> files, long[] offsets, int[] ghosts, Fab.@Nullable Format format) {
        Fab fab(int box, int variables, OpenFile open) throws IOException {
            return format == null
                    ? Fab.withHeader(
                            open.channel(files.get(box)), files.get(box), offsets[box], boxes.get(box), variables)
                    : new Fab(files.get(box), offsets[box], grown(boxes.get(box).points(), ghosts), format);
        }

        List<Box> cells() {
            return boxes.stream().map(TypedBox::cells).toList();
        }
    }

    AmrexReader(Path folder, Ranks ranks) throws IOException {
        Signature signature = Signature.read(folder);
        AmrexHeader header = AmrexHeader.read(folder, signature.centrings().size() - 1);
        List<List<Listing>> sets = new ArrayList<>();
        for (AmrexHeader.ArraySet set : header.sets()) {
            sets.add(readLevels(folder, set, header));
        }
        List<List<Box>> cells = sets.get(0).stream().map(Listing::cells).toList();
        List<String> names = new ArrayList<>();
        List<Centring> centrings = new ArrayList<>();
        for (int set = 0; set < sets.size(); set++) {
            List<String> own = header.sets().get(set).names();
            Centring centring = signature.centrings().isEmpty()
                    ? sets.get(set).get(0).boxes.get(0).centring()
                    : signature.centrings().get(set);
            requireBoxes(sets.get(set), cells, centring, own);
            names.addAll(own);
            centrings.addAll(Collections.nCopies(own.size(), centring));
        }
        StoredMesh mesh = new StoredMesh(signature.applyTo(header.domain()).sharedBy(ranks), header.spaces(), cells);
        for (int set = 0; set < sets.size(); set++) {
            locate(sets.get(set), mesh, header.sets().get(set).names().size());
        }
        Geometry geometry = header.cells();
        if (header.displacement().isPresent()) {
            AmrexHeader.ArraySet shifts = header.displacement().get();
            List<Listing> levels = readLevels(folder, shifts, header);
            requireBoxes(levels, cells, Centring.NODE, shifts.names());
            Terrain terrain = new Terrain(variables.size());
            locate(levels, mesh, shifts.names().size());
            geometry = Transport.of(ranks).any(isDisplaced(terrain, mesh)) ? terrain : geometry;
        }
        contents =
                new Contents(mesh, geometry, StoredField.distinct(names), centrings, header.time(), signature.values());
    }

    private static List<Listing> readLevels(Path folder, AmrexHeader.ArraySet set, AmrexHeader header)
            throws IOException {
        List<Listing> levels = new ArrayList<>();
        for (String prefix : set.prefixes()) {
            levels.add(readLevel(
                    folder, prefix, set.names().size(), header.domain().dimension()));
        }
        return levels;
    }

    /** Codes write the displacement over flat ground too. */
    private boolean isDisplaced(Terrain terrain, StoredMesh mesh) throws IOException {
        try (Session file = open()) {
            for (int level = 0; level < mesh.spaces().size(); level++) {
                for (int box : mesh.own(level)) {
                    double rounding = 1e-12
                            * (mesh.domain().hi(mesh.domain().dimension() - 1)
                                    - mesh.domain().lo(mesh.domain().dimension() - 1));
                    if (terrain.read(mesh, file, level, box).stream()
                            .flatMapToDouble(patch -> Arrays.stream(patch.array()))
                            .anyMatch(shift -> !(Math.abs(shift) <= rounding))) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static void requireBoxes(
            List<Listing> levels, List<List<Box>> cells, Centring centring, List<String> names) {
        for (int level = 0; level < levels.size(); level++) {
            Listing listing = levels.get(level);
            List<Integer> type = TypedBox.type(centring, cells.get(0).get(0).dimension());
            if (!listing.boxes.stream().allMatch(box -> box.type().equals(type))
                    || !listing.cells().equals(cells.get(level))) {
                throw new BadInputException("level " + level + " should hold " + names + " as " + centring
                        + " data on all its boxes, but does not");
            }
        }
    }

    private void locate(List<Listing> levels, StoredMesh mesh, int count) throws IOException {
        List<Map<Integer, Fab>> fabs = new ArrayList<>();
        for (Listing listing : levels) {
            Map<Integer, Fab> byBox = new TreeMap<>();
            try (OpenFile open = new OpenFile()) {
                for (int box : mesh.own(fabs.size())) {
                    byBox.put(box, listing.fab(box, count, open));
                }
            }
            fabs.add(byBox);
        }
        checkLengths(fabs.stream().flatMap(level -> level.values().stream()).toList(), count);
        IntStream.range(0, count).forEach(position -> variables.add(new Stored(fabs, position)));
    }

    private static Listing readLevel(Path folder, String prefix, int variables, int dimension) throws IOException {
        HeaderLines lines = new HeaderLines(folder, prefix + "_H");

        int version = lines.integer("the version", WITH_BOX_HEADERS, LAST_VERSION);
        lines.line("how the boxes are spread over files");
        lines.integer("the number of variables", variables, variables);
        int[] ghosts = Arrays.stream(
                        lines.line("the ghost width").replaceAll("[()]", "").split(",", -1))
                .mapToInt(word -> (int) lines.integer(word, "the ghost width", 0, MOST_GHOSTS))
                .toArray();
        int count = lines.count(lines.words("the number of boxes", 2)[0].replace("(", ""), "the number of boxes");
        List<TypedBox> boxes = IntStream.range(0, count)
                .mapToObj(box -> lines.boxes("a box", 1, dimension).get(0))
                .toList();
        lines.line("the end of the boxes");
        lines.integer("the number of boxes", count, count);
        List<Path> files = new ArrayList<>();
        Map<String, Path> byName = new HashMap<>();
        String levelFolder = prefix.substring(0, prefix.lastIndexOf('/') + 1);
        long[] offsets = new long[count];
        for (int box = 0; box < count; box++) {
            String[] words = lines.words("a data file and a position in it", 3);
            files.add(byName.computeIfAbsent(words[1], name -> HeaderLines.inside(folder, levelFolder + name)));
            offsets[box] = lines.integer(words[2], "a position in a data file", 0, Long.MAX_VALUE);
        }
        lines.skipTo("((");
        Fab.Format shared = version == WITH_BOX_HEADERS
                ? null
                : Fab.Format.in(lines.line("the number format"), folder.resolve(prefix + "_H"));
        return new Listing(boxes, files, offsets, ghosts, shared);
    }

    private static Box grown(Box box, int[] ghosts) {
        return Boxes.of(
                box.dimension(),
                axis -> box.lo(axis) - ghosts[axis % ghosts.length],
                axis -> box.hi(axis) + ghosts[axis % ghosts.length]);
    }

    /** No two boxes may claim the same bytes, so the files' sizes bound the memory that reading takes. */
    private static void checkLengths(List<Fab> fabs, int variables) throws IOException {
        Map<Path, Double> ends = new TreeMap<>();
        for (Fab fab :
                fabs.stream().sorted(Comparator.comparingLong(Fab::start)).toList()) {

            Double taken = ends.put(fab.file(), fab.start() + fab.length(variables));
            if (taken != null && taken > fab.start()) {
                throw new BadInputException("two boxes claim byte " + fab.start() + " of " + fab.file());
            }
        }
        for (Map.Entry<Path, Double> end : ends.entrySet()) {
            if (Files.size(end.getKey()) < end.getValue()) {
                throw new BadInputException(String.format(
                        Locale.ROOT,
                        "%s is truncated: it has %d bytes, but its boxes need %.0f",
                        end.getKey(),
                        Files.size(end.getKey()),
                        end.getValue()));
            }
        }
    }

    @Override
    public Contents contents() {
        return contents;
    }

    @Override
    public Session open() {
        OpenFile open = new OpenFile();
        return new Session() {
            @Override
            public void read(int number, int level, int box, Patch patch) throws IOException {
                Stored variable = variables.get(number);
                Fab fab = Objects.requireNonNull(variable.fabs.get(level).get(box));
                fab.read(open.channel(fab.file()), variable.position, patch);
            }

            @Override
            public void close() throws IOException {
                open.close();
            }
        };
    }
}
