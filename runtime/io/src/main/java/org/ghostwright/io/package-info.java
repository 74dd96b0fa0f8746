/** Plotfiles and problem files. */
package org.ghostwright.io;
