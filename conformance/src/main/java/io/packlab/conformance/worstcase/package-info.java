/** Searches for inputs with a known optimum on which an algorithm does badly. */
@NullMarked
package io.packlab.conformance.worstcase;

import org.jspecify.annotations.NullMarked;
