/** The commands. Results go to standard output, and everything else to standard error. */
@NullMarked
package io.packlab.cli;

import org.jspecify.annotations.NullMarked;
