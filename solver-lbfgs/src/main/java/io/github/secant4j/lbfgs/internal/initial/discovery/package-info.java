/** Finds the Hessian's sparsity pattern from differences of the gradient. */
@NullMarked
package io.github.secant4j.lbfgs.internal.initial.discovery;

import org.jspecify.annotations.NullMarked;
