/** The steps that take an instance which is held whole to its bins. */
@NullMarked
package io.packlab.pack.held;

import org.jspecify.annotations.NullMarked;
