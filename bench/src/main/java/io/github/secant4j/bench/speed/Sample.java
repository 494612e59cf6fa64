package io.github.secant4j.bench.speed;

/** One round's means per iteration. The time leaves the objective out, and the bytes are NaN where not measured. */
record Sample(double nanos, double bytes, double evaluations) {}
