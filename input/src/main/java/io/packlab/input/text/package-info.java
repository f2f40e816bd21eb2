/** Bytes to text: compression, encodings, lines, and the look at the start that detection gets. */
@NullMarked
package io.packlab.input.text;

import org.jspecify.annotations.NullMarked;
