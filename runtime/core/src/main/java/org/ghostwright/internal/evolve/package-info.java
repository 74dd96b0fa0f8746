/** Time steps for convection and diffusion on one mesh. */
package org.ghostwright.internal.evolve;
