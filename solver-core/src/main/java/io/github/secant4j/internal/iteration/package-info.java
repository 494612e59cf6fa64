/** The driver and its parts: the search direction, the budgets and the diagnosis of failures. */
@NullMarked
package io.github.secant4j.internal.iteration;

import org.jspecify.annotations.NullMarked;
