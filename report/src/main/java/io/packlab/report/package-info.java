/** What people read of a sweep: its tables, its figures and its page. */
@NullMarked
package io.packlab.report;

import org.jspecify.annotations.NullMarked;
