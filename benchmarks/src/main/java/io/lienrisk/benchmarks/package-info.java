/** JMH benchmarks of Lienrisk beside its peers. */
@NullMarked
package io.lienrisk.benchmarks;

import org.jspecify.annotations.NullMarked;
