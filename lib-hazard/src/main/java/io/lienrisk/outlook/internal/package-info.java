/** Outlooks turned into weighted points for integration. Outside the compatibility promise. */
@NullMarked
package io.lienrisk.outlook.internal;

import org.jspecify.annotations.NullMarked;
