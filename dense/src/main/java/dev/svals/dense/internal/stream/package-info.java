/** What is kept of rows that arrive one by one. */
@NullMarked
package dev.svals.dense.internal.stream;

import org.jspecify.annotations.NullMarked;
