/**
 * The core of every job that holds its items: an order and a goal go in, and an assignment comes
 * out. It knows nothing of files, flags or text.
 */
@NullMarked
package io.packlab.pack.order;

import org.jspecify.annotations.NullMarked;
