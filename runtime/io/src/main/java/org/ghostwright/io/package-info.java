/** Plotfiles, problem files, point tables and pictures. */
package org.ghostwright.io;
