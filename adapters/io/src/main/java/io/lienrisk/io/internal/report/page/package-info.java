/** The parts of a page, which know nothing of loans. Outside the compatibility promise. */
@NullMarked
package io.lienrisk.io.internal.report.page;

import org.jspecify.annotations.NullMarked;
