/** The graph of a sparse matrix, and orders of its vertices. */
@NullMarked
package io.github.secant4j.lbfgs.internal.initial.graph;

import org.jspecify.annotations.NullMarked;
