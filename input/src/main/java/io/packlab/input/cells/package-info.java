/** Text to cells. A dialect splits lines as it is told, and guesses nothing. */
@NullMarked
package io.packlab.input.cells;

import org.jspecify.annotations.NullMarked;
