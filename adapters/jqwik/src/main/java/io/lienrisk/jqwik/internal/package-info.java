/** What registers the generators with jqwik. Outside the compatibility promise. */
@NullMarked
package io.lienrisk.jqwik.internal;

import org.jspecify.annotations.NullMarked;
