/** The {@code speed} command: this library and its peers, each in a process of its own, timed in turns. */
@NullMarked
package io.github.secant4j.bench.speed;

import org.jspecify.annotations.NullMarked;
