/** Collections of test problems. */
@NullMarked
package io.github.secant4j.problems;

import org.jspecify.annotations.NullMarked;
