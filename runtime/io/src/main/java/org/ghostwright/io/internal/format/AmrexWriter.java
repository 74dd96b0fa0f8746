package org.ghostwright.io.internal.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Centring;
import org.ghostwright.DegreeCounts;
import org.ghostwright.Evolution;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Level;
import org.ghostwright.StreamedRefinement;
import org.ghostwright.internal.exec.Transport;
import org.ghostwright.io.internal.file.MarkedFile;

/** Writes a field as an AMReX plotfile: each rank writes a data file for each level, and rank 0 the headers. */
public final class AmrexWriter {
    /** The name of the first set of arrays, whatever its centring. */
    static final String MAIN_SET = "Cell";

    private final Draft draft;
    private final Hierarchy mesh;
    private final long step;

    /** For each set of arrays, a field with its names, centring and kind of values. */
    private final List<Field> sets;

    private AmrexWriter(Draft draft, Hierarchy mesh, List<Field> sets, long step) {
        this.step = step;
        this.draft = draft;
        this.mesh = mesh;
        this.sets = sets;
    }

    /** Writes one field, or the components of a vector. */
    public static void write(Path folder, List<Field> fields, double time, boolean replace) {
        write(folder, fields, Evolution.Clock.at(time), replace);
    }

    static void write(Path folder, List<Field> fields, Evolution.Clock clock, boolean replace) {
        Draft.write(folder, replace, fields.get(0).hierarchy().domain().ranks(), draft -> write(draft, fields, clock));
    }

    static void write(Draft draft, List<Field> fields, Evolution.Clock clock) {
        new AmrexWriter(draft, fields.get(0).hierarchy(), fields, clock.steps())
                .write(clock.time(), (field, files) -> draft.onAll(() -> writeBoxes(field, files)));
    }

    private static void writeBoxes(Field field, DataFiles files) throws IOException {
        for (int level = 0; level < field.hierarchy().levels().size(); level++) {
            for (int box : field.hierarchy().level(level).ownBoxes()) {
                for (int variable = 0; variable < field.names().size(); variable++) {
                    files.write(variable, level, box, field.patch(variable, level, box));
                }
            }
        }
    }

    public static DegreeCounts write(Path folder, StreamedRefinement field, double time, boolean replace) {
        List<DegreeCounts> counts = new ArrayList<>();
        Draft.write(folder, replace, field.hierarchy().domain().ranks(), draft -> {
            AmrexWriter writer = new AmrexWriter(draft, field.hierarchy(), List.of(field.coarse()), 0);
            draft.onFirst(writer::requireRoom);
            writer.write(
                    time,
                    (like, files) -> counts.add(field.run((variable, level, box, piece) ->
                            draft.run(() -> files.write(variable, level, box, piece)))));
        });
        return counts.get(0);
    }

    private void requireRoom() {
        double bytes = 0;
        for (Level level : mesh.levels()) {
            for (Box box : level.boxes()) {
                bytes += (double) box.size(0)
                        * box.size(1)
                        * box.size(2)
                        * sets.get(0).names().size()
                        * Double.BYTES;
            }
        }
        MarkedFile.requireRoom(draft.path(), bytes, "the plotfile");
    }

    private void write(double time, BiConsumer<Field, DataFiles> numbers) {
        draft.onFirst(() -> {
            check(time);
            for (int level = 0; level < mesh.levels().size(); level++) {
                Files.createDirectory(DataFiles.folder(draft, level));
            }
        });
        for (Field set : sets) {
            try (DataFiles files = new DataFiles(draft)) {
                draft.onAll(() -> files.create(
                        mesh, nameOf(set), set.centring(), set.names().size()));
                numbers.accept(set, files);
                draft.onAll(files::finish);
                for (int level = 0; level < mesh.levels().size(); level++) {
                    writeLevelHeader(set, level, files.entries(level));
                }
            }
        }
        draft.onFirst(() -> {
            Signature.of(
                            sets.get(0).values(),
                            mesh.domain(),
                            sets.stream().map(Field::centring).toList())
                    .write(draft.path());
            Files.writeString(draft.path().resolve(AmrexHeader.NAME), header(time));
        });
    }

    private String nameOf(Field set) {
        return sets.indexOf(set) == 0 ? MAIN_SET : "Set" + sets.indexOf(set);
    }

    private void check(double time) {
        for (String name : sets.get(0).names()) {
            if (!name.equals(name.strip()) || name.chars().anyMatch(Character::isISOControl)) {
                throw new BadInputException("the variable name \"" + name + "\" cannot stand on a line of its own");
            }
        }
        if (!Double.isFinite(time)) {
            throw new BadInputException("the time must be finite, but is " + time);
        }
    }

    private String header(double time) {
        List<Level> levels = mesh.levels();
        List<String> names = sets.get(0).names();
        List<Object> lines = new ArrayList<>(List.of("HyperCLaw-V1.1", names.size()));
        lines.addAll(names);
        lines.addAll(List.of(
                mesh.dimension(),
                time,
                levels.size() - 1,
                perAxis(mesh.domain()::lo, " "),
                perAxis(mesh.domain()::hi, " ")));
        lines.add(join(levels.stream().skip(1).map(level -> level.ratio(0)), " "));
        lines.add(join(
                levels.stream()
                        .map(level ->
                                TypedBox.of(level.indexSpace(), Centring.CELL).text()),
                " "));
        lines.add(join(levels.stream().map(level -> step), " "));
        levels.forEach(level -> lines.add(perAxis(level::spacing, " ")));
        // The coordinate system, and no boundary data.
        lines.addAll(List.of(AmrexHeader.COORDINATES.indexOf(mesh.domain().coordinates()), 0));
        for (int number = 0; number < levels.size(); number++) {
            Level level = levels.get(number);
            lines.addAll(List.of(number + " " + level.boxes().size() + " " + time, step));
            level.boxes()
                    .forEach(box -> lines.add(perAxis(
                            axis -> level.centre(axis, box.lo(axis) - 0.5) + " "
                                    + level.centre(axis, box.hi(axis) + 0.5),
                            "\n")));
            lines.add("Level_" + number + "/" + MAIN_SET);
        }
        if (sets.size() > 1) {
            lines.add(sets.size() - 1);
        }
        for (Field set : sets.subList(1, sets.size())) {
            lines.add(set.names().size());
            lines.addAll(set.names());
            IntStream.range(0, levels.size()).forEach(level -> lines.add("Level_" + level + "/" + nameOf(set)));
        }
        return join(lines.stream(), "\n") + "\n";
    }

    private void writeLevelHeader(Field set, int level, String ownEntries) {
        List<String> all = Transport.of(mesh.domain().ranks()).gather(ownEntries);
        draft.onFirst(() -> Files.writeString(
                DataFiles.folder(draft, level).resolve(nameOf(set) + "_H"),
                levelHeader(
                        set,
                        mesh.level(level).boxes(),
                        all.stream()
                                .flatMap(String::lines)
                                .map(DataFile.Entry::parse)
                                .sorted(Comparator.comparingInt(DataFile.Entry::box))
                                .toList())));
    }

    private String levelHeader(Field set, List<Box> boxes, List<DataFile.Entry> entries) {
        int variables = set.names().size();
        List<Object> lines = new ArrayList<>(List.of(1, 1, variables, 0, "(" + boxes.size() + " 0"));
        boxes.forEach(box -> lines.add(TypedBox.of(box, set.centring()).text()));
        lines.addAll(List.of(")", boxes.size()));
        entries.forEach(entry -> lines.add(entry.place()));
        lines.add("\n" + boxes.size() + "," + variables);
        entries.forEach(entry -> lines.add(entry.minima()));
        lines.add("\n" + boxes.size() + "," + variables);
        entries.forEach(entry -> lines.add(entry.maxima()));
        return join(lines.stream(), "\n") + "\n";
    }

    private String perAxis(IntFunction<Object> entry, String separator) {
        return join(IntStream.range(0, mesh.dimension()).mapToObj(entry), separator);
    }

    private static String join(Stream<?> entries, String separator) {
        return entries.map(String::valueOf).collect(Collectors.joining(separator));
    }
}
