/** Generators for property-testing your own risk code with jqwik. */
@NullMarked
package io.lienrisk.jqwik;

import org.jspecify.annotations.NullMarked;
