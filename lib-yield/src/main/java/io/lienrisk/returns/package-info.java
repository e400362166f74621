/**
 * What default does to a lender's return, after Geltner, "Expected Returns vs. Stated Yields:
 * Measuring the Impact of Default Risk".
 */
@NullMarked
package io.lienrisk.returns;

import org.jspecify.annotations.NullMarked;
