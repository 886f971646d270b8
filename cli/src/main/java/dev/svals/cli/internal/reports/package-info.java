/** Results as text, CSV, JSON and SVG, and where they are written. */
@NullMarked
package dev.svals.cli.internal.reports;

import org.jspecify.annotations.NullMarked;
