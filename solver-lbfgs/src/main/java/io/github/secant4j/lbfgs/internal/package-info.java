/** The history of updates and its recurrences. Not API. */
@NullMarked
package io.github.secant4j.lbfgs.internal;

import org.jspecify.annotations.NullMarked;
