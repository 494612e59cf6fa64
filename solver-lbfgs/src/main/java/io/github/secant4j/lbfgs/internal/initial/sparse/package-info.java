/** Colours, estimates, orders and factors a Hessian whose sparsity pattern is declared. Not API. */
@NullMarked
package io.github.secant4j.lbfgs.internal.initial.sparse;

import org.jspecify.annotations.NullMarked;
