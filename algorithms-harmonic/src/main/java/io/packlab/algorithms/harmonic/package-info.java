/**
 * The Harmonic and Harmonic Match classifiers, S-ROM, the algorithms that pair them, and Refined
 * Harmonic.
 */
@NullMarked
package io.packlab.algorithms.harmonic;

import org.jspecify.annotations.NullMarked;
