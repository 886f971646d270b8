/** Comparisons with peers, as tables, and JMH benchmarks. Run them with {@code benchmarks/run}. */
@NullMarked
package dev.svals.benchmarks;

import org.jspecify.annotations.NullMarked;
