/**
 * The contract between generated kernels and the runtime.
 *
 * <p>A kernel works on one row of cells in flat arrays. A parameter {@code nameAt} is the index of the row's first
 * element in the array {@code name}; {@code nameX}, {@code nameY} and {@code nameZ} are the index distances between
 * neighbours along each axis of the stencil. A negative distance mirrors the stencil.
 */
package org.ghostwright.kernel;
