/** Helpers that readers and writers share. Outside the compatibility promise. */
@NullMarked
package io.lienrisk.io.internal;

import org.jspecify.annotations.NullMarked;
