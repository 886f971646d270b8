/** What the command needs beyond the API: matrices sent to its receiver, and its output files. */
@NullMarked
package dev.svals.io.internal.command;

import org.jspecify.annotations.NullMarked;
