/** Finds, estimates and factors a band of the Hessian. Not API. */
@NullMarked
package io.github.secant4j.lbfgs.internal.initial.band;

import org.jspecify.annotations.NullMarked;
