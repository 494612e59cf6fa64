/** The commands. */
@NullMarked
package io.github.secant4j.bench;

import org.jspecify.annotations.NullMarked;
