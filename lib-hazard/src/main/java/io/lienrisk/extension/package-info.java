/**
 * Whether a balloon can be refinanced, after Tu and Eppli, "Extension Risk in Commercial
 * Mortgages".
 */
@NullMarked
package io.lienrisk.extension;

import org.jspecify.annotations.NullMarked;
