/**
 * Detection: the only stage that guesses. It looks at a sample and ends in one {@link
 * io.packlab.input.layout.InputLayout}.
 */
@NullMarked
package io.packlab.input.layout;

import org.jspecify.annotations.NullMarked;
