/** What a property's income and value may do in the years ahead. */
@NullMarked
package io.lienrisk.outlook;

import org.jspecify.annotations.NullMarked;
