/** When a run has converged: a tolerance on the gradient, or the default stop and its measurements. */
@NullMarked
package io.github.secant4j.internal.stop;

import org.jspecify.annotations.NullMarked;
