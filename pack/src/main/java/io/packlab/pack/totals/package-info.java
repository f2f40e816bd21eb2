/** The counts and bounds of a packing, in words and as JSON. */
@NullMarked
package io.packlab.pack.totals;

import org.jspecify.annotations.NullMarked;
