/** What the HTML reports say. Outside the compatibility promise. */
@NullMarked
package io.lienrisk.io.internal.report;

import org.jspecify.annotations.NullMarked;
