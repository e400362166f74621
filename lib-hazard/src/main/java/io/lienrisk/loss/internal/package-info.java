/** The loss model's rules for one outcome. Outside the compatibility promise. */
@NullMarked
package io.lienrisk.loss.internal;

import org.jspecify.annotations.NullMarked;
