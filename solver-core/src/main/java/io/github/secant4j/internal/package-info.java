/** Small utilities shared by the solver modules. Nothing below this package is API. */
@NullMarked
package io.github.secant4j.internal;

import org.jspecify.annotations.NullMarked;
