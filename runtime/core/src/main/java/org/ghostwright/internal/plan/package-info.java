/** Plans that move data within a level and between levels. Running a plan allocates nothing. */
package org.ghostwright.internal.plan;
