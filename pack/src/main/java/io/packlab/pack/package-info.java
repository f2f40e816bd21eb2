/** Carries out one request on a user's file, with a driver that streams it or one that holds it. */
@NullMarked
package io.packlab.pack;

import org.jspecify.annotations.NullMarked;
