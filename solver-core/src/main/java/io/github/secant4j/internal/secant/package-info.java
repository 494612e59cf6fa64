/** The secant rules: each turns the latest steps into the pair that a method updates with. */
@NullMarked
package io.github.secant4j.internal.secant;

import org.jspecify.annotations.NullMarked;
