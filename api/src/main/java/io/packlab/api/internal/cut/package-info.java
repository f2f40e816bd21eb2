/** What is behind {@link io.packlab.api.Cutter}: it counts items by size, and checks each plan. */
@NullMarked
package io.packlab.api.internal.cut;

import org.jspecify.annotations.NullMarked;
