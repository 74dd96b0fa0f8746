package org.ghostwright.io.internal.format;

import io.jhdf.HdfFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.ghostwright.BadInputException;
import org.ghostwright.internal.mesh.Memory;

/**
 * Opens an HDF5 file whose lengths have 4 bytes and whose addresses have 8, as 32-bit libraries once wrote them. The HDF5 library
 * stores the first field of a symbol table's entry as a length, but its specification and jHDF take it for an address. So in a
 * copy in memory, each table is written again with wide entries, past the file's end.
 */
final class NarrowHdf5 {
    private static final byte[] SUPERBLOCK = {
        (byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1A, '\n', 0, 0, 0, 0, 0, Long.BYTES, Integer.BYTES
    };
    private static final byte[] LEAF_OF_GROUP = {'T', 'R', 'E', 'E', 0, 0};
    private static final byte[] TABLE = {'S', 'N', 'O', 'D', 1, 0};
    private static final int END_ADDRESS = 40;
    private static final int ROOT_ENTRY = 56;
    private static final int FIRST_CHILD = 28;
    private static final int TABLE_HEAD = 8;
    private static final int ENTRY = 36;
    private static final int WIDE_ENTRY = 40;

    private NarrowHdf5() {}

    /** Opens any other file as it is. */
    static HdfFile open(Path file) throws IOException {
        try (InputStream start = Files.newInputStream(file)) {
            if (!Arrays.equals(start.readNBytes(SUPERBLOCK.length), SUPERBLOCK)) {
                return new HdfFile(file);
            }
        }
        if (Files.size(file) > Integer.MAX_VALUE / 2) {
            throw new BadInputException(
                    "an HDF5 file with lengths of 4 bytes is read up to 1 GB; h5repack converts it");
        }
        Memory.require(3.0 * Files.size(file), "reading this old HDF5 file");
        return HdfFile.fromBytes(widened(Files.readAllBytes(file)));
    }

    private static byte[] widened(byte[] bytes) {
        ByteBuffer old = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        ByteArrayOutputStream tables = new ByteArrayOutputStream();
        for (int node = 0; node < bytes.length; node++) {
            for (int child = 0;
                    holds(bytes, node, LEAF_OF_GROUP) && child < old.getChar(node + LEAF_OF_GROUP.length);
                    child++) {
                int pointer = node + FIRST_CHILD + child * (Integer.BYTES + Long.BYTES);
                if (holds(bytes, old.getLong(pointer), TABLE) && tables.size() < bytes.length) {
                    byte[] table = widenedTable(old, (int) old.getLong(pointer));
                    old.putLong(pointer, (long) bytes.length + tables.size());
                    tables.writeBytes(table);
                }
            }
        }
        widenEntry(old, ROOT_ENTRY, old, ROOT_ENTRY);
        old.putLong(END_ADDRESS, (long) bytes.length + tables.size());
        return ByteBuffer.allocate(bytes.length + tables.size())
                .put(bytes)
                .put(tables.toByteArray())
                .array();
    }

    private static byte[] widenedTable(ByteBuffer old, int at) {
        int count = old.getChar(at + TABLE.length);
        ByteBuffer table = ByteBuffer.allocate(TABLE_HEAD + count * WIDE_ENTRY)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(old.slice(at, TABLE_HEAD));
        for (int entry = 0; entry < count; entry++) {
            widenEntry(old, at + TABLE_HEAD + entry * ENTRY, table, TABLE_HEAD + entry * WIDE_ENTRY);
        }
        return table.array();
    }

    /** Keeps the name and the object's address. The rest is a cache, which is marked as empty. */
    private static void widenEntry(ByteBuffer from, int at, ByteBuffer to, int toAt) {
        long name = Integer.toUnsignedLong(from.getInt(at));
        long address = from.getLong(at + Integer.BYTES);
        to.putLong(toAt, name).putLong(toAt + Long.BYTES, address).putLong(toAt + 2 * Long.BYTES, 0);
    }

    private static boolean holds(byte[] bytes, long at, byte[] signature) {
        return at >= 0
                && at <= bytes.length - signature.length
                && bytes[(int) at] == signature[0]
                && Arrays.equals(bytes, (int) at, (int) at + signature.length, signature, 0, signature.length);
    }
}
