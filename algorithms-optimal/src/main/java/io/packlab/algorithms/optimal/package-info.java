/** The offline solver. docs/design/optimal.md describes its method. */
@NullMarked
package io.packlab.algorithms.optimal;

import org.jspecify.annotations.NullMarked;
