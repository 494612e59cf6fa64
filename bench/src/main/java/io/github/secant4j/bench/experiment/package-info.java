/** Runs methods over problems and starts, and says which differences are real. */
@NullMarked
package io.github.secant4j.bench.experiment;

import org.jspecify.annotations.NullMarked;
