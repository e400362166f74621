/** Reads the files that users keep. */
@NullMarked
package io.lienrisk.io;

import org.jspecify.annotations.NullMarked;
