/** The API that all methods share. Start at {@link io.github.secant4j.Minimizer}. */
@NullMarked
package io.github.secant4j;

import org.jspecify.annotations.NullMarked;
