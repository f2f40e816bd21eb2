/**
 * Draws charts as SVG, in points, for a given width. It knows nothing of bin packing. The same code
 * serves the report and the command line, so it needs neither a browser nor installed fonts.
 */
@NullMarked
package io.packlab.report.figure;

import org.jspecify.annotations.NullMarked;
