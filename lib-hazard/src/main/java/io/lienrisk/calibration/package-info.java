/** Fits the models to a lender's own history, and tests them against it. */
@NullMarked
package io.lienrisk.calibration;

import org.jspecify.annotations.NullMarked;
