package org.ghostwright.io.internal.format;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.object.datatype.FloatingPoint;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.internal.mesh.Memory;

/** Reads parts of a list of real numbers in an HDF5 file, which may be compressed in chunks. */
final class Hdf5Numbers {
    /** Deflate makes data at most about a thousand times smaller. */
    private static final double MOST_COMPRESSION = 1100;

    private final Dataset data;
    private final int bytes;
    private final ByteOrder order;
    private long chunkStart = -1;
    private ByteBuffer chunk = ByteBuffer.allocate(0);

    Hdf5Numbers(Dataset data) {
        if (!(data.getDataType() instanceof FloatingPoint real)
                || (real.getSize() != Double.BYTES && real.getSize() != Float.BYTES)
                || data.getDimensions().length != 1) {
            throw new BadInputException(data.getPath() + " is not a list of single or double numbers");
        }
        this.data = data;
        bytes = real.getSize();
        order = real.getByteOrder();
    }

    /** Refuses a data set that cannot lie in a file of some length, before anything is allocated for it. */
    static Dataset checked(Dataset data, long fileBytes) {
        double size = (double) data.getSize() * data.getDataType().getSize();
        boolean fits = data instanceof ChunkedDataset chunked
                ? Math.max(
                                size,
                                (double) chunked.getChunkDimensions()[0]
                                        * data.getDataType().getSize())
                        <= MOST_COMPRESSION * fileBytes
                : size + (data instanceof ContiguousDataset plain ? Math.max(0, plain.getDataAddress()) : 0)
                        <= fileBytes;
        if (!fits) {
            throw new BadInputException("it is truncated or damaged: " + data.getPath() + " claims " + Memory.size(size)
                    + ", which its " + Memory.size((double) fileBytes) + " cannot hold");
        }
        return data;
    }

    double[] read(long first, int count) {
        if (!(data instanceof ChunkedDataset chunked)) {
            boolean sliced = data instanceof ContiguousDataset;
            Object numbers = sliced ? data.getData(new long[] {first}, new int[] {count}) : data.getDataFlat();
            return sliced && numbers instanceof double[] doubles
                    ? doubles
                    : IntStream.range(0, count)
                            .mapToDouble(at -> Attributes.entry(numbers, at + (sliced ? 0 : (int) first)))
                            .toArray();
        }
        int length = chunked.getChunkDimensions()[0];
        double[] numbers = new double[count];
        for (int at = 0; at < count; at++) {
            if (chunkStart < 0 || first + at < chunkStart || first + at >= chunkStart + length) {
                chunkStart = (first + at) / length * length;
                chunk = ByteBuffer.wrap(chunked.getDecompressedChunk(new int[] {Math.toIntExact(chunkStart)}))
                        .order(order);
            }
            int position = (int) (first + at - chunkStart) * bytes;
            numbers[at] = bytes == Double.BYTES ? chunk.getDouble(position) : chunk.getFloat(position);
        }
        return numbers;
    }
}
