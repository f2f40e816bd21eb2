/** Writes a packing as rows, as a cut list or as a page. */
@NullMarked
package io.packlab.pack.write;

import org.jspecify.annotations.NullMarked;
