package dev.svals.io.internal.sink;

import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. Whatever is null is told from the content.
 *
 * @param separator between cells; a space stands for any run of blanks
 * @param mark the decimal mark
 * @param header whether a first row of numbers names the columns
 * @param labels the leading columns to skip
 * @param variable the array, sheet or member to take
 * @param bidiagonal whether the file lists the two diagonals of a bidiagonal matrix
 */
public record Hints(
    @Nullable Character separator,
    @Nullable Character mark,
    @Nullable Boolean header,
    @Nullable Integer labels,
    @Nullable String variable,
    boolean bidiagonal) {
  public static final Hints NONE = new Hints(null, null, null, null, null, false);
}
