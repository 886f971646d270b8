/** Notes, errors and the progress bar on standard error. */
@NullMarked
package dev.svals.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
