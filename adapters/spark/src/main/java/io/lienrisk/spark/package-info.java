/** The models over a Spark DataFrame. Start at {@link io.lienrisk.spark.SparkCreditRisk}. */
@NullMarked
package io.lienrisk.spark;

import org.jspecify.annotations.NullMarked;
