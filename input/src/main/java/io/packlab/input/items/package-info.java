/** Rows to the engine's items: integer sizes on one scale. */
@NullMarked
package io.packlab.input.items;

import org.jspecify.annotations.NullMarked;
