/**
 * JMH benchmarks. {@code mvn -q -Dquick -Pbenchmarks test-compile} runs them through {@link
 * org.quasipot.experiments.benchmarks.Benchmarks}; {@code -Dbenchmarks=REGEX} chooses some.
 */
@NullMarked
package org.quasipot.experiments.benchmarks;

import org.jspecify.annotations.NullMarked;
