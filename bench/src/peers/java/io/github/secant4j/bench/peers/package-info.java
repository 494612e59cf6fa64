/** Adapters for other libraries. Only the Maven profile {@code peers} compiles them. */
@NullMarked
package io.github.secant4j.bench.peers;

import org.jspecify.annotations.NullMarked;
