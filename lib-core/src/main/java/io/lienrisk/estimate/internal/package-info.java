/** Makes estimates from samples. Outside the compatibility promise. */
@NullMarked
package io.lienrisk.estimate.internal;

import org.jspecify.annotations.NullMarked;
