/** The dense planner, and the drivers that carry its plans out. */
@NullMarked
package dev.svals.dense.internal.driver;

import org.jspecify.annotations.NullMarked;
