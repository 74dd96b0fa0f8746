/** The second stage: each family of weights, as a short description of its geometry. */
package org.ghostwright.generator.internal.family;
