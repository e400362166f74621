/** The columns of each result. Outside the compatibility promise; the columns' names are not. */
@NullMarked
package io.lienrisk.io.internal.result;

import org.jspecify.annotations.NullMarked;
