/** Helpers that the Lienrisk modules share. Outside the compatibility promise. */
@NullMarked
package io.lienrisk.internal;

import org.jspecify.annotations.NullMarked;
