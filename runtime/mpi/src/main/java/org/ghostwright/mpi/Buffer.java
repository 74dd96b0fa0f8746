package org.ghostwright.mpi;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;

/** Native memory that grows on demand. MPI holds its address between calls, which it could not with a Java array. */
final class Buffer {
    private Memory memory = new Memory(1024);

    /** Makes room, and returns the address. Growing loses the contents. */
    long reserve(long bytes) {
        if (bytes > memory.size()) {
            memory.close();
            memory = new Memory(bytes);
        }
        return Pointer.nativeValue(memory);
    }

    Memory memory() {
        return memory;
    }
}
