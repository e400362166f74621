/** The property behind a loan, and the exposure that ties the two together. */
@NullMarked
package io.lienrisk.collateral;

import org.jspecify.annotations.NullMarked;
