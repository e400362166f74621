/**
 * Probabilities of default: curves over time, and the model that derives them from LTV and DSCR.
 */
@NullMarked
package io.lienrisk.hazard;

import org.jspecify.annotations.NullMarked;
