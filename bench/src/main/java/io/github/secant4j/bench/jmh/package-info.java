/** JMH benchmarks. */
@NullMarked
package io.github.secant4j.bench.jmh;

import org.jspecify.annotations.NullMarked;
