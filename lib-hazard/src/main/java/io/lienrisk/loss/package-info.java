/**
 * Default, severity and loss from a property's income and value, after Wheaton, Torto, Southard and
 * Hopkins, "Real Estate Risk: Debt Applications".
 */
@NullMarked
package io.lienrisk.loss;

import org.jspecify.annotations.NullMarked;
