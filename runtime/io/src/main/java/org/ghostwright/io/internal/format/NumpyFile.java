package org.ghostwright.io.internal.format;

import java.io.EOFException;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Field;
import org.ghostwright.Patch;
import org.ghostwright.StreamedRefinement;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.io.internal.file.Failures;
import org.ghostwright.io.internal.file.MarkedFile;

/** NumPy's format .npy, for an array of cells that is indexed [z][y][x]. */
public final class NumpyFile {
    private static final String MAGIC = "\u0093NUMPY";
    private static final int OUR_HEADER = 256;
    private static final int LONGEST_HEADER = 1 << 16;
    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=])(f[48]|[iu][1248]|b1)['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([^)]*)\\)");

    private NumpyFile() {}

    /** Writes some cells of a refinement to one level, as they are made. */
    public static void write(Path path, StreamedRefinement field, Box cells) {
        MarkedFile.draft(path, draft -> {
            MarkedFile.requireRoom(
                    draft.resolveSibling("."),
                    (double) Double.BYTES * cells.size(0) * cells.size(1) * cells.size(2),
                    "the array");
            String header = MarkedFile.NUMPY_MARK + ", 'fortran_order': False, 'shape': " + shape(cells) + ", }";
            Files.writeString(
                    draft, header + " ".repeat(OUR_HEADER - 1 - header.length()) + "\n", StandardCharsets.ISO_8859_1);
            Fab array = new Fab(draft, OUR_HEADER, cells, Fab.Format.WRITTEN);
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                field.run((component, level, box, piece) -> Failures.about(path.getFileName(), () -> {
                    if (piece.box().intersects(cells)) {
                        array.write(
                                channel,
                                0,
                                cells.contains(piece.box())
                                        ? piece
                                        : cut(piece, piece.box().intersect(cells)));
                    }
                    return piece;
                }));
            }
        });
    }

    private static Patch cut(Patch whole, Box box) {
        Patch part = StoredMesh.patch(box);
        Boxes.forEachRow(
                box,
                (j, k) -> System.arraycopy(
                        whole.array(),
                        whole.index(box.lo(0), j, k),
                        part.array(),
                        part.index(box.lo(0), j, k),
                        box.size(0)));
        return part;
    }

    private static String shape(Box cells) {
        return IntStream.range(0, cells.dimension())
                .mapToObj(axis -> String.valueOf(cells.size(cells.dimension() - 1 - axis)))
                .collect(Collectors.joining(", ", "(", cells.dimension() == 1 ? ",)" : ")"));
    }

    /** Fills a field of one level and one component. */
    public static Field read(Path path, Field field) {
        return Failures.about(path, () -> {
            try (FileChannel file = FileChannel.open(path)) {
                ByteBuffer start = bytes(file, 0, (int) Math.min(file.size(), LONGEST_HEADER))
                        .order(ByteOrder.LITTLE_ENDIAN);
                String text = StandardCharsets.ISO_8859_1
                        .decode(start.duplicate().clear())
                        .toString();
                if (text.length() < 12 || !text.startsWith(MAGIC) || start.get(6) < 1 || start.get(6) > 3) {
                    throw new BadInputException("it is not an array that numpy.save wrote");
                }
                long first = start.get(6) == 1 ? 10L + start.getChar(8) : 12 + Integer.toUnsignedLong(start.getInt(8));
                fill(file, text.substring(0, (int) Math.min(first, text.length())), first, field);
                return field;
            }
        });
    }

    private static void fill(FileChannel file, String header, long first, Field field) throws IOException {
        Box all = field.hierarchy().domain().cells();
        Matcher type = entry(TYPE, header, "hold real or whole numbers of up to 8 bytes");
        boolean xSlowest = entry(ORDER, header, "give its order").group(1).equals("True");
        String shape = entry(SHAPE, header, "give its shape").group(1);
        if (!shape.replaceAll("[\\sL]|,\\s*$", "").equals(shape(all).replaceAll("[ (]|,?\\)", ""))) {
            throw new BadInputException(
                    "its shape is (" + shape.strip() + "), but the base level needs " + shape(all) + ", with x last");
        }
        int size = type.group(2).charAt(1) - '0';
        if (file.size() != first + all.cells() * size) {
            throw new BadInputException("it has " + file.size() + " bytes, but its header and numbers take "
                    + (first + all.cells() * size));
        }
        ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        int[] axes = xSlowest ? new int[] {2, 1, 0} : new int[] {0, 1, 2};
        for (int box : field.hierarchy().level(0).ownBoxes()) {
            Patch patch = field.patch(0, 0, box);
            Box own = patch.box();
            int[] at = {own.lo(0), own.lo(1), own.lo(2)};
            for (at[axes[2]] = own.lo(axes[2]); at[axes[2]] <= own.hi(axes[2]); at[axes[2]]++) {
                for (at[axes[1]] = own.lo(axes[1]); at[axes[1]] <= own.hi(axes[1]); at[axes[1]]++) {
                    long before = IntStream.of(axes[2], axes[1], axes[0])
                            .asLongStream()
                            .reduce(
                                    0,
                                    (cells, axis) ->
                                            cells * all.size((int) axis) + at[(int) axis] - all.lo((int) axis));
                    ByteBuffer row = bytes(file, first + before * size, Math.multiplyExact(own.size(axes[0]), size))
                            .order(order);
                    for (int index = patch.index(at[0], at[1], at[2]);
                            row.hasRemaining();
                            index += patch.stride(axes[0])) {
                        patch.array()[index] = next(row, type.group(2));
                    }
                }
            }
        }
    }

    private static Matcher entry(Pattern pattern, String header, String duty) {
        Matcher entry = pattern.matcher(header);
        if (!entry.find()) {
            throw new BadInputException("the array must " + duty + ", but its header does not say so");
        }
        return entry;
    }

    private static ByteBuffer bytes(FileChannel file, long position, int count) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(count);
        while (buffer.hasRemaining()) {
            if (file.read(buffer, position + buffer.position()) < 0) {
                throw new EOFException("it shrank while it was read");
            }
        }
        return buffer.flip();
    }

    private static double next(ByteBuffer row, String type) {
        return switch (type) {
            case "f8" -> row.getDouble();
            case "f4" -> row.getFloat();
            case "i8" -> (double) row.getLong();
            case "u8" -> new BigInteger(Long.toUnsignedString(row.getLong())).doubleValue();
            case "i4" -> row.getInt();
            case "u4" -> (double) Integer.toUnsignedLong(row.getInt());
            case "i2" -> row.getShort();
            case "u2" -> row.getChar();
            case "i1" -> row.get();
            default -> Byte.toUnsignedInt(row.get());
        };
    }
}
