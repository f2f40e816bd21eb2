/** A cell to an exact quantity: numerals, fractions and units. */
@NullMarked
package io.packlab.input.quantity;

import org.jspecify.annotations.NullMarked;
