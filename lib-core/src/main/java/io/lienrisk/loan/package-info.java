/** A loan's contract and the payments that it promises. */
@NullMarked
package io.lienrisk.loan;

import org.jspecify.annotations.NullMarked;
