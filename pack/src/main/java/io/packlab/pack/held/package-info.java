/** Takes the rows of an input to an order, and its assignment back to rows and messages. */
@NullMarked
package io.packlab.pack.held;

import org.jspecify.annotations.NullMarked;
