/** Which variables are free, and how a step maps to a point. */
@NullMarked
package io.github.secant4j.internal.region;

import org.jspecify.annotations.NullMarked;
