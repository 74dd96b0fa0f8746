package org.ghostwright.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Level;
import org.ghostwright.Patch;

/** Writes a field into an empty folder as an AMReX plotfile: little-endian doubles, in one data file for each level. */
final class AmrexWriter {
    private static final String DATA_FILE = "Cell_D_00000";
    private static final int BUFFER_BYTES = 1 << 18;

    private final Field field;
    private final Hierarchy mesh;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES).order(Fab.Format.WRITTEN.order());

    private AmrexWriter(Field field) {
        this.field = field;
        mesh = field.hierarchy();
    }

    static void write(Path folder, Field field, double time) throws IOException {
        for (String name : field.names()) {
            if (!name.equals(name.strip()) || name.chars().anyMatch(Character::isISOControl)) {
                throw new BadInputException("the variable name \"" + name + "\" cannot stand on a line of its own");
            }
        }
        if (!Double.isFinite(time)) {
            throw new BadInputException("the time must be finite, but is " + time);
        }
        AmrexWriter writer = new AmrexWriter(field);
        for (int level = 0; level < field.hierarchy().levels().size(); level++) {
            writer.writeLevel(Files.createDirectory(folder.resolve("Level_" + level)), level);
        }
        Signature.of(field).write(folder);
        Files.writeString(folder.resolve(AmrexHeader.NAME), writer.header(time));
    }

    private String header(double time) {
        List<Level> levels = mesh.levels();
        List<Object> lines =
                new ArrayList<>(List.of("HyperCLaw-V1.1", field.names().size()));
        lines.addAll(field.names());
        lines.addAll(List.of(
                mesh.dimension(),
                time,
                levels.size() - 1,
                perAxis(mesh.domain()::lo, " "),
                perAxis(mesh.domain()::hi, " ")));
        lines.add(join(levels.stream().skip(1).map(level -> level.ratio(0)), " "));
        lines.add(join(levels.stream().map(level -> text(level.indexSpace())), " "));
        lines.add(join(levels.stream().map(level -> 0), " "));
        levels.forEach(level -> lines.add(perAxis(level::spacing, " ")));
        // Cartesian coordinates, and no boundary data.
        lines.addAll(List.of(0, 0));
        for (int number = 0; number < levels.size(); number++) {
            Level level = levels.get(number);
            lines.addAll(List.of(number + " " + level.boxes().size() + " " + time, 0));
            level.boxes()
                    .forEach(box -> lines.add(perAxis(
                            axis -> level.centre(axis, box.lo(axis) - 0.5) + " "
                                    + level.centre(axis, box.hi(axis) + 0.5),
                            "\n")));
            lines.add("Level_" + number + "/Cell");
        }
        return join(lines.stream(), "\n") + "\n";
    }

    private void writeLevel(Path folder, int level) throws IOException {
        List<Box> boxes = mesh.level(level).boxes();
        int variables = field.names().size();
        List<Object> lines = new ArrayList<>(List.of(1, 1, variables, 0, "(" + boxes.size() + " 0"));
        boxes.forEach(box -> lines.add(text(box)));
        lines.addAll(List.of(")", boxes.size()));
        StringBuilder minima = new StringBuilder("\n" + boxes.size() + "," + variables);
        StringBuilder maxima = new StringBuilder(minima);
        try (FileChannel data =
                FileChannel.open(folder.resolve(DATA_FILE), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            for (int box = 0; box < boxes.size(); box++) {
                lines.add("FabOnDisk: " + DATA_FILE + " " + data.position());
                buffer.put(("FAB " + Fab.Format.WRITTEN.descriptor() + text(boxes.get(box)) + " " + variables + "\n")
                        .getBytes(StandardCharsets.US_ASCII));
                for (int variable = 0; variable < variables; variable++) {
                    double[] range = writePatch(field.patch(variable, level, box), data);
                    minima.append(variable == 0 ? "\n" : "").append(range[0]).append(',');
                    maxima.append(variable == 0 ? "\n" : "").append(range[1]).append(',');
                }
                flush(data);
            }
        }
        lines.addAll(List.of(minima, maxima));
        Files.writeString(folder.resolve("Cell_H"), join(lines.stream(), "\n") + "\n");
    }

    /** Returns the least and the largest value. They stay finite, since AMReX cannot parse others in a header. */
    private double[] writePatch(Patch patch, FileChannel data) throws IOException {
        Box box = patch.box();
        double least = Double.MAX_VALUE;
        double most = -Double.MAX_VALUE;
        for (int k = box.lo(2); k <= box.hi(2); k++) {
            for (int j = box.lo(1); j <= box.hi(1); j++) {
                int first = patch.index(box.lo(0), j, k);
                for (int at = first; at < first + box.size(0); at++) {
                    double value = patch.array()[at];
                    if (Double.isFinite(value)) {
                        least = Math.min(least, value);
                        most = Math.max(most, value);
                    }
                    if (buffer.remaining() < Double.BYTES) {
                        flush(data);
                    }
                    buffer.putDouble(value);
                }
            }
        }
        return new double[] {least, most};
    }

    private void flush(FileChannel data) throws IOException {
        buffer.flip();
        while (buffer.hasRemaining()) {
            data.write(buffer);
        }
        buffer.clear();
    }

    private String text(Box box) {
        return "((" + perAxis(box::lo, ",") + ") (" + perAxis(box::hi, ",") + ") (" + perAxis(axis -> 0, ",") + "))";
    }

    private String perAxis(IntFunction<Object> entry, String separator) {
        return join(IntStream.range(0, mesh.dimension()).mapToObj(entry), separator);
    }

    private static String join(Stream<?> entries, String separator) {
        return entries.map(String::valueOf).collect(Collectors.joining(separator));
    }
}
