/**
 * The loss of a whole book: by the correlation formula of Wheaton and others, and simulated
 * jointly.
 */
@NullMarked
package io.lienrisk.portfolio;

import org.jspecify.annotations.NullMarked;
