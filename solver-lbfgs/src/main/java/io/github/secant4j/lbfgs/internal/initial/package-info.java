/** Initial matrices, which precondition the stored updates. */
@NullMarked
package io.github.secant4j.lbfgs.internal.initial;

import org.jspecify.annotations.NullMarked;
