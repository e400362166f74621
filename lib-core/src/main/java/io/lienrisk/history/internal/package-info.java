/** Checks on histories. Outside the compatibility promise. */
@NullMarked
package io.lienrisk.history.internal;

import org.jspecify.annotations.NullMarked;
