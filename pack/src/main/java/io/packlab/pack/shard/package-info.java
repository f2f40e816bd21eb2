/** The input of {@code shard}: the names of tests, with their times from an earlier run. */
@NullMarked
package io.packlab.pack.shard;

import org.jspecify.annotations.NullMarked;
