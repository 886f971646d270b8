/** One run of the command, from the options to the report. */
@NullMarked
package dev.svals.cli.internal.command;

import org.jspecify.annotations.NullMarked;
