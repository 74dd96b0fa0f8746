/** Sets of boxes, and the arrays that hold their cells. */
package org.ghostwright.internal.mesh;
