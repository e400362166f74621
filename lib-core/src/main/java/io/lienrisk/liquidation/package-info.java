/**
 * What a lender gets from selling a repossessed property, after McCann and Ryan, "Originating Loan
 * to Value ratios and the resilience of mortgage portfolios".
 */
@NullMarked
package io.lienrisk.liquidation;

import org.jspecify.annotations.NullMarked;
