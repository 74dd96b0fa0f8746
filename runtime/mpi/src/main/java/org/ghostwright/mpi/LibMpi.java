package org.ghostwright.mpi;

/**
 * The functions of libmpi, in JNA's direct mapping. Addresses and handles are both passed as 64 bits: where C takes an
 * int, it reads the low half. None returns an error, because MPI by default ends the job at one.
 */
final class LibMpi {
    private LibMpi() {}

    static native int MPI_Init_thread(long argc, long argv, int required, int[] provided);

    static native int MPI_Finalize();

    static native int MPI_Abort(long communicator, int status);

    static native int MPI_Comm_rank(long communicator, int[] rank);

    static native int MPI_Comm_size(long communicator, int[] size);

    static native int MPI_Comm_dup(long communicator, long copy);

    static native int MPI_Get_processor_name(byte[] name, int[] length);

    static native int MPI_Isend(long buffer, int count, long type, int peer, int tag, long communicator, long request);

    static native int MPI_Irecv(long buffer, int count, long type, int peer, int tag, long communicator, long request);

    static native int MPI_Testall(int count, long requests, long done, long statuses);

    static native int MPI_Ibarrier(long communicator, long request);

    static native int MPI_Iallreduce(
            long own, long result, int count, long type, long operation, long communicator, long request);

    static native int MPI_Iallgatherv(
            long own,
            int count,
            long type,
            long all,
            long counts,
            long starts,
            long allType,
            long communicator,
            long request);
}
