/**
 * Quasi-Newton methods that store the whole inverse Hessian. Start at {@link io.github.secant4j.dense.DenseBroyden}.
 */
@NullMarked
package io.github.secant4j.dense;

import org.jspecify.annotations.NullMarked;
