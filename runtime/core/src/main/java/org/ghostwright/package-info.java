/**
 * Adaptive meshes, the fields on them, and what moves data between their levels.
 *
 * <p>A {@link org.ghostwright.Hierarchy} is the mesh and a {@link org.ghostwright.Field} is data on it. {@link
 * org.ghostwright.GhostFill}, {@link org.ghostwright.AverageDown}, {@link org.ghostwright.Refinement} and {@link
 * org.ghostwright.Multigrid} are planned once for a mesh and run often, each by one caller at a time. The packages
 * under {@code internal} are not API.
 */
package org.ghostwright;
