/** Initial matrices that are estimated from probes: when to probe, how far, and whether it helped. Not API. */
@NullMarked
package io.github.secant4j.lbfgs.internal.initial.probing;

import org.jspecify.annotations.NullMarked;
