/** The two ends of {@code split}: the files of some folders, and the lists of their parts. */
@NullMarked
package io.packlab.pack.split;

import org.jspecify.annotations.NullMarked;
