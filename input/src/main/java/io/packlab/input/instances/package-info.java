/** Instances as research code stores them: in a pickle, a NumPy array or a JSON object. */
@NullMarked
package io.packlab.input.instances;

import org.jspecify.annotations.NullMarked;
