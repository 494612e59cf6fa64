/** Smoothed-aggregation multigrid (Vaněk, Mandel and Brezina 1996), as an approximate inverse of a sparse estimate. */
@NullMarked
package io.github.secant4j.lbfgs.internal.initial.multigrid;

import org.jspecify.annotations.NullMarked;
