package io.github.secant4j.internal.search;

import io.github.secant4j.internal.checkpoint.StateIo;

/** A point on the line: the step t, the change φ(t) − φ(0), and the slope φ′(t). */
record Sample(double step, double change, double slope) {

    boolean isFinite() {
        return Double.isFinite(change) && Double.isFinite(slope);
    }

    Sample transfer(String name, StateIo io) {
        double[] fields = {step, change, slope};
        io.vector(name, fields);
        return new Sample(fields[0], fields[1], fields[2]);
    }
}
