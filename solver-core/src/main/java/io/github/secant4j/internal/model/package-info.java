/** What the driver asks of a method, and what it tells it. */
@NullMarked
package io.github.secant4j.internal.model;

import org.jspecify.annotations.NullMarked;
