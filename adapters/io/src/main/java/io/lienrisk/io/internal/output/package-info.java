/** Writes results as a table, CSV or JSON. Outside the compatibility promise. */
@NullMarked
package io.lienrisk.io.internal.output;

import org.jspecify.annotations.NullMarked;
