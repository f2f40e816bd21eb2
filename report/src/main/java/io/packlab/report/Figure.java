package io.packlab.report;

import io.packlab.report.figure.Chart;
import java.util.function.Supplier;

/**
 * One figure of a run. Its chart is built only when it is wanted.
 *
 * @param kind its place on the page
 * @param choice what tells it from the others of its kind
 */
record Figure(String kind, String choice, String file, String caption, Supplier<Chart> chart) {}
