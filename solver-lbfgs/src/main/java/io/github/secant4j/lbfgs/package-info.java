/** L-BFGS, and the initial matrices that all limited-memory methods share. */
@NullMarked
package io.github.secant4j.lbfgs;

import org.jspecify.annotations.NullMarked;
