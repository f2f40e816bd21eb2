/** A workbook to cells, which keep their types. */
@NullMarked
package io.packlab.input.xlsx;

import org.jspecify.annotations.NullMarked;
