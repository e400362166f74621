/** Reads loan tapes. */
@NullMarked
package io.lienrisk.io.tape;

import org.jspecify.annotations.NullMarked;
