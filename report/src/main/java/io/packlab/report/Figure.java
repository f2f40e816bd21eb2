package io.packlab.report;

import io.packlab.report.figure.Chart;
import java.util.function.Supplier;

/** One figure of a run. Its chart is built only when it is wanted. */
record Figure(String caption, Supplier<Chart> chart) {}
