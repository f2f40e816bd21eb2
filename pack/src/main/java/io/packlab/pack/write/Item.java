package io.packlab.pack.write;

import io.packlab.input.rows.Row;
import org.jspecify.annotations.Nullable;

/**
 * An item of the input.
 *
 * @param size in units of the scale, or negative if it is oversize
 * @param key its value in the column that bins may not mix, if there is one
 */
public record Item(Row row, long size, @Nullable String key) {}
