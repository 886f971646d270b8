/** The command line. */
@NullMarked
package dev.svals.cli.internal.options;

import org.jspecify.annotations.NullMarked;
