/** Derivatives from values alone, with an estimate of their error. */
@NullMarked
package io.github.secant4j.internal.differences;

import org.jspecify.annotations.NullMarked;
