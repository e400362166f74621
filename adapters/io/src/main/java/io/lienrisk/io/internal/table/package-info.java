/** Reads a file as rows of typed cells. Outside the compatibility promise. */
@NullMarked
package io.lienrisk.io.internal.table;

import org.jspecify.annotations.NullMarked;
