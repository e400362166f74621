/**
 * The columns of each kind of file, and what their rows become. Outside the compatibility promise.
 */
@NullMarked
package io.lienrisk.io.internal.layout;

import org.jspecify.annotations.NullMarked;
