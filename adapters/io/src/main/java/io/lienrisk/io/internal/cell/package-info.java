/** What one cell can mean, before its column decides. Outside the compatibility promise. */
@NullMarked
package io.lienrisk.io.internal.cell;

import org.jspecify.annotations.NullMarked;
