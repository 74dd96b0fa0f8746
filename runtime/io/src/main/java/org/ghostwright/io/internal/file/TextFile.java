package org.ghostwright.io.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ghostwright.BadInputException;
import org.ghostwright.internal.mesh.Memory;

/** Reads text as editors save it: UTF-8, UTF-16 with a byte-order mark, or else Windows-1252. */
public final class TextFile {
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    /** Bytes in memory for each in the file, while it is decoded. */
    private static final int COPIES = 10;

    private TextFile() {}

    public static String read(Path file, int mostMegabytes) throws IOException {
        int most = mostMegabytes * 1_000_000;
        ByteBuffer bytes = ByteBuffer.allocate(0);
        if (Files.size(file) <= most) {
            Memory.require(COPIES * (double) Files.size(file), "reading " + file.getFileName());
            // A pipe has no size.
            try (InputStream stream = Files.newInputStream(file)) {
                bytes = ByteBuffer.wrap(stream.readNBytes(most + 1));
            }
        }
        if (Math.max(Files.size(file), bytes.limit()) > most) {
            throw new BadInputException(file.getFileName() + " is larger than the limit of " + mostMegabytes + " MB");
        }
        boolean wide = bytes.limit() >= 2
                && (bytes.getChar(0) == BYTE_ORDER_MARK || bytes.getChar(0) == Character.reverseBytes(BYTE_ORDER_MARK));
        CharBuffer text = CharBuffer.allocate(bytes.limit());
        boolean failed = (wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
                .newDecoder()
                .decode(bytes, text, true)
                .isError();
        String whole = failed && !wide
                ? new String(bytes.array(), Charset.forName("windows-1252"))
                : text.flip().toString();
        String decoded = whole.replace("\r\n", "\n").replace('\r', '\n');
        int zero = decoded.indexOf(0);
        if ((failed && wide) || zero >= 0) {
            long line = 1
                    + decoded.chars()
                            .limit(zero >= 0 ? zero : decoded.length())
                            .filter(c -> c == '\n')
                            .count();
            throw new BadInputException(
                    "line " + line + " of " + file.getFileName() + " is not UTF-8 text; save the file as UTF-8");
        }
        return decoded.indexOf(BYTE_ORDER_MARK) == 0 ? decoded.substring(1) : decoded;
    }
}
