/** The comparisons of the four papers on dense methods, run again beside their published figures. */
@NullMarked
package io.github.secant4j.bench.papers;

import org.jspecify.annotations.NullMarked;
