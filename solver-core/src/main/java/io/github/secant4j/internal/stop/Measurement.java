package io.github.secant4j.internal.stop;

import io.github.secant4j.internal.checkpoint.Stateful;
import io.github.secant4j.internal.region.PointEvaluation;

/**
 * A series of probes beside the iterate. Its {@code start} method and {@link #observe} either leave the next
 * displacement in the iterate's direction and return true, or return false because the series is complete.
 */
interface Measurement extends Stateful {
    boolean observe(PointEvaluation probe);
}
