/** Packs one stream of rows, and writes each row's bin as it is decided. */
@NullMarked
package io.packlab.pack;

import org.jspecify.annotations.NullMarked;
