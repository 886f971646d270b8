/** The {@code svals} command. Its interface is its options and its output, not these classes. */
@NullMarked
package dev.svals.cli;

import org.jspecify.annotations.NullMarked;
