/** From tagged cells to nested levels, and from the old levels' data to the new ones. */
package org.ghostwright.internal.regrid;
