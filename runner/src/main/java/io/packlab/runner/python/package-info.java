/** Runs a heuristic that is written in Python, in the user's own interpreter. */
@NullMarked
package io.packlab.runner.python;

import org.jspecify.annotations.NullMarked;
