/** Arithmetic on hazards. Outside the compatibility promise. */
@NullMarked
package io.lienrisk.hazard.internal;

import org.jspecify.annotations.NullMarked;
