/** Runs Ghostwright on the ranks of an MPI job, through the system's Open MPI or MPICH. */
package org.ghostwright.mpi;
