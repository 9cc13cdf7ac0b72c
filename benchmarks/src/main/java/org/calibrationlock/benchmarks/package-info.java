/** Each piece of work beside its peer. {@link Comparison} runs them all and prints the ratios. */
@NullMarked
package org.calibrationlock.benchmarks;

import org.jspecify.annotations.NullMarked;
