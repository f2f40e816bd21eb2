/** Algorithms that are given a prediction of the sizes. */
@NullMarked
package io.packlab.algorithms.prediction;

import org.jspecify.annotations.NullMarked;
