/** Restates an SEC ABS-EE Exhibit 102 as a loan tape. Outside the compatibility promise. */
@NullMarked
package io.lienrisk.io.internal.exhibit;

import org.jspecify.annotations.NullMarked;
