/**
 * Fourth-order finite volumes on cell averages. Cells and faces are stored in arrays of one layout, by level and box; a
 * face stands at the index of the cell above it.
 */
package org.ghostwright.internal.volume;
