/** The calendar of a market's history. */
@NullMarked
package io.lienrisk.history;

import org.jspecify.annotations.NullMarked;
