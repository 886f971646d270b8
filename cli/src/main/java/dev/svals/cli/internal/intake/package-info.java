/** Collects what a reader finds, and chooses its route: held whole, streamed or kept sparse. */
@NullMarked
package dev.svals.cli.internal.intake;

import org.jspecify.annotations.NullMarked;
