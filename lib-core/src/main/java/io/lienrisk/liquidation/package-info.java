/** What a lender gets from selling a repossessed property. */
@NullMarked
package io.lienrisk.liquidation;

import org.jspecify.annotations.NullMarked;
