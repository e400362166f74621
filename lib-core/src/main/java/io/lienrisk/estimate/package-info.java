/** Figures that are uncertain, and the settings of the simulations that give them. */
@NullMarked
package io.lienrisk.estimate;

import org.jspecify.annotations.NullMarked;
