/** Writing text and files safely: tables, CSV, JSON, pages, and files that appear whole. */
@NullMarked
package io.packlab.output;

import org.jspecify.annotations.NullMarked;
