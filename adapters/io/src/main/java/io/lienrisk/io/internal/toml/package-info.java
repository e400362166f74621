/** The assumptions file's sections. Outside the compatibility promise. */
@NullMarked
package io.lienrisk.io.internal.toml;

import org.jspecify.annotations.NullMarked;
