/**
 * Online bin packing with few open bins. Start at the part that says what you want to do.
 *
 * <h2>To pack</h2>
 *
 * <p>Choose an {@link Algorithm} by its name, and give it to a {@link Packer}, which turns your
 * objects into {@link Bin}s.
 *
 * <ul>
 *   <li>{@link Catalog} lists the algorithms, and {@link Model} says what each may know and do.
 *   <li>{@link Packing} packs bare sizes under some {@link Conditions}, and {@link Oversize} says
 *       what becomes of an item that fits no bin.
 *   <li>{@link Solution} and {@link Bounds} say how near a packing is to the optimum.
 *   <li>{@link LongestFirst} spreads items over a given number of bins.
 *   <li>{@link AlgorithmException} says that an algorithm threw, or broke a rule.
 * </ul>
 *
 * <h2>To batch</h2>
 *
 * <p>A {@link Batcher} packs the items of many threads, and hands the batches to your code. {@link
 * BatcherStats} counts them by their {@link CloseReason}.
 *
 * <h2>To cut</h2>
 *
 * <p>A {@link Cutter} finds the cheapest {@link CutPlan} from some {@link Stock}, or throws a
 * {@link StockShortageException}.
 *
 * <h2>To write a strategy</h2>
 *
 * <p>A {@link PackingStrategy} decides, and makes its moves on {@link Bins}. The engine owns the
 * bins and enforces the rules.
 *
 * <ul>
 *   <li>{@link ScoringStrategy} and {@link VectorScoringStrategy} need only a score for each bin.
 *   <li>A {@link HoldingStrategy} may keep items back in a {@link Buffer}, and a {@link
 *       CuttingStrategy} solves a whole order of counts.
 *   <li>A {@link Classifier} puts sizes into classes, and a {@link NamedAlgorithm} gives a name to
 *       a pair of classifier and strategy. A {@link SizeDistribution} generates workloads.
 *   <li>Each of these is a {@link Component}. It declares its {@link Parameter}s, and gets their
 *       values as {@link Settings}.
 *   <li>A strategy may declare a {@link Need}, its {@link Support}, a {@link Guarantee} and a
 *       {@link Revision}.
 * </ul>
 */
@NullMarked
package io.packlab.api;

import org.jspecify.annotations.NullMarked;
