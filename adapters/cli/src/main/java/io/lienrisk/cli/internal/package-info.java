/** The command line. Its commands, flags and columns are permanent; these classes are not. */
@NullMarked
package io.lienrisk.cli.internal;

import org.jspecify.annotations.NullMarked;
