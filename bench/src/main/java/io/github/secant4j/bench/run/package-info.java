/** Named methods and problems, and the record of running one on the other. */
@NullMarked
package io.github.secant4j.bench.run;

import org.jspecify.annotations.NullMarked;
