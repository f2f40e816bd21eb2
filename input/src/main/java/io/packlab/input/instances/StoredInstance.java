package io.packlab.input.instances;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One instance of a stored set.
 *
 * @param capacity null if the file states none
 */
public record StoredInstance(String name, @Nullable BigDecimal capacity, List<BigDecimal> sizes) {}
