package io.github.secant4j.internal.iteration;

import io.github.secant4j.internal.outcome.Outcome;
import io.github.secant4j.internal.outcome.RunStatistics;
import io.github.secant4j.internal.region.Iterate;
import io.github.secant4j.internal.search.NoisySearch;

/** What keeps a run at its iterate. */
enum Obstacle {
    NONE,
    FAILED_SEARCH,
    STALL,
    DIFFERENCES;

    Outcome diagnose(NoisySearch search, double directionLength, int idleSteps, Iterate at, RunStatistics statistics) {
        return switch (this) {
            case FAILED_SEARCH -> Diagnosis.failedSearch(search, directionLength, at, statistics);
            case DIFFERENCES -> Diagnosis.coarseDifferences(at, statistics);
            case STALL, NONE -> Diagnosis.stalled(idleSteps, search.noise(), at, statistics);
        };
    }
}
