/**
 * The one reader of users' files, for {@code pack} and for plans. Its stages are the packages
 * {@code text}, {@code cells} and {@code xlsx}, {@code layout}, {@code rows} and {@code items}.
 * This package holds what all of them need: the source, the options, and the ways to address the
 * user.
 */
@NullMarked
package io.packlab.input;

import org.jspecify.annotations.NullMarked;
