/** The limited-memory Broyden class of Vlček and Lukšan (2008). */
@NullMarked
package io.github.secant4j.broyden;

import org.jspecify.annotations.NullMarked;
