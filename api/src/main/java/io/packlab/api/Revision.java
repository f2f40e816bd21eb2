package io.packlab.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Counts the changes to a component's results. Trials that were stored under another revision are
 * computed again. A component without it is at revision 1. A plugin has no need of it, since its
 * jar's checksum serves.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Revision {
  /** Returns the revision, from 2 up. */
  int value();
}
