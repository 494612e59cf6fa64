/** Line searches. They see only scalars: step, value and slope. */
@NullMarked
package io.github.secant4j.internal.search;

import org.jspecify.annotations.NullMarked;
