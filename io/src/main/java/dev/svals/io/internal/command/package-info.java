/** What the command needs of files beyond the API: a matrix as it is read, and its outputs. */
@NullMarked
package dev.svals.io.internal.command;

import org.jspecify.annotations.NullMarked;
