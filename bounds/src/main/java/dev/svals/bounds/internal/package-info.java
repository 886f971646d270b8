/** Arithmetic and checks shared with the other modules. Not API: it may change in any release. */
@NullMarked
package dev.svals.bounds.internal;

import org.jspecify.annotations.NullMarked;
