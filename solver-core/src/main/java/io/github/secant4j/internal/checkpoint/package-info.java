/** Saving, loading and copying the state of a run. */
@NullMarked
package io.github.secant4j.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
