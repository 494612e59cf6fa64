/** The inverse of the Hessian at a point, from differences whose errors are measured. */
@NullMarked
package io.github.secant4j.internal.covariance;

import org.jspecify.annotations.NullMarked;
