/**
 * Detection. It looks at a sample and ends in one {@link io.packlab.input.layout.InputLayout}. What
 * a sample cannot settle, such as which rows are totals, is judged here too, line by line.
 */
@NullMarked
package io.packlab.input.layout;

import org.jspecify.annotations.NullMarked;
