/** Scores the candidates of a search loop, one after another, on workloads that are read once. */
@NullMarked
package io.packlab.runner.score;

import org.jspecify.annotations.NullMarked;
