package io.github.secant4j.bench.experiment;

import io.github.secant4j.bench.run.Solver;

/**
 * A solver in an experiment, with the entries that name it in {@code runs.csv}.
 *
 * @param eta as the user set it; empty if they did not
 */
public record Contender(String method, String eta, Solver solver) {}
