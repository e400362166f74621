/**
 * Loan cohorts through a market's history, and their refinance default, after Radley and
 * Associates, "Calibrating IPRE Risk Models Using 1990s Loss Histories".
 */
@NullMarked
package io.lienrisk.cohort;

import org.jspecify.annotations.NullMarked;
