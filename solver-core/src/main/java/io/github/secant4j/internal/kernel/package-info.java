/** Fused loops over long vectors, and the threads that share them. */
@NullMarked
package io.github.secant4j.internal.kernel;

import org.jspecify.annotations.NullMarked;
