/** What a run has to report: its counts, its point, and why it ended. */
@NullMarked
package io.github.secant4j.internal.outcome;

import org.jspecify.annotations.NullMarked;
