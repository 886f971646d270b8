/** Singular values on Apache Spark. Start at {@link dev.svals.spark.SparkSingularValues}. */
@NullMarked
package dev.svals.spark;

import org.jspecify.annotations.NullMarked;
