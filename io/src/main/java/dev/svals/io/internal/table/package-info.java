/** Tables as people and programs write them. */
@NullMarked
package dev.svals.io.internal.table;

import org.jspecify.annotations.NullMarked;
