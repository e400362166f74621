/**
 * The whole chain behind one call: start at {@link io.lienrisk.CreditRisk}.
 *
 * <p>Throughout Lienrisk, rates, ratios and probabilities are decimals, and amounts are in the
 * loan's currency. A bad argument throws {@link IllegalArgumentException}, which names the field,
 * what is allowed and the value. A figure that can be undefined is an {@link
 * java.util.OptionalDouble}.
 */
@NullMarked
package io.lienrisk;

import org.jspecify.annotations.NullMarked;
