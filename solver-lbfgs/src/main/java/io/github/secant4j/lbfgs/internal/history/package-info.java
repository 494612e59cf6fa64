/** The stored updates, and the recurrences that multiply by them. */
@NullMarked
package io.github.secant4j.lbfgs.internal.history;

import org.jspecify.annotations.NullMarked;
