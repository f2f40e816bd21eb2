/** Follows a layout, and accounts for every line: as a row, the header, or one passed over. */
@NullMarked
package io.packlab.input.rows;

import org.jspecify.annotations.NullMarked;
