/** Exact gradients from a formula. Start at {@link io.github.secant4j.autodiff.Formula}. */
@NullMarked
package io.github.secant4j.autodiff;

import org.jspecify.annotations.NullMarked;
