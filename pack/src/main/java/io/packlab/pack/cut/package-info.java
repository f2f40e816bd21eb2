/**
 * The result of {@code cut}: its plan as text, as CSV and as a page, and the stock that is left.
 */
@NullMarked
package io.packlab.pack.cut;

import org.jspecify.annotations.NullMarked;
