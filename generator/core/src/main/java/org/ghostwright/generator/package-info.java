/**
 * Exact stencil weights and the kernels that apply them. A {@link org.ghostwright.generator.Recipe} describes weights,
 * and a {@link org.ghostwright.generator.Generator} prints recipes as source code. The packages under {@code internal}
 * are not API.
 */
package org.ghostwright.generator;
