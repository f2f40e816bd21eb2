/** Buffered Fit: holds up to k bins' worth of items, and sends off the best bin among them. */
@NullMarked
package io.packlab.algorithms.buffered;

import org.jspecify.annotations.NullMarked;
