// One timed solve of Bratu's problem, as General.bratu defines it and SingleSolveChild.java reports it.
// A driver uses it as it does a Meter.
#pragma once

#include <cmath>
#include <cstring>

#include "meter.hpp"

class GridSolve {
public:
    int n;
    int memory;

    GridSolve(int argc, char** argv) {
        if (argc < 7) {
            std::fprintf(stderr, "Usage: %s grid MEMORY SIDE RELATIVE_TOLERANCE MAX_EVALUATIONS MAX_SECONDS\n", argv[0]);
            std::exit(2);
        }
        memory = std::atoi(argv[2]);
        side = std::atoi(argv[3]);
        n = side * side;
        weight = 6.0 / (side + 1) / (side + 1);
        // At the start every entry of the gradient is -weight.
        norm = weight;
        tolerance = std::atof(argv[4]) * weight;
        maxEvaluations = std::atoi(argv[5]);
        maxNanos = std::atof(argv[6]) * 1e9;
        keepFreedMemory();
    }

    // Writes the start. The second call reports the run, and returns false.
    bool startRun(double* x) {
        if (started) {
            const char* status = norm <= tolerance ? "CONVERGED" : limit;
            std::printf("=\t%s\t%d\t%d\t%.17g\t%.17g\t%.17g\t%s\n", status, iterations, evaluations, value, norm,
                        (now() - began - testNanos) * 1e-9, PLATFORM);
            return false;
        }
        std::fill(x, x + n, 0.0);
        started = true;
        began = now();
        return true;
    }

    double evaluate(const double* x, double* g) {
        double membrane = 0;
        double sources = 0;
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                int i = row * side + column;
                double west = x[i] - (column > 0 ? x[i - 1] : 0);
                double east = x[i] - (column + 1 < side ? x[i + 1] : 0);
                double south = x[i] - (row > 0 ? x[i - side] : 0);
                double north = x[i] - (row + 1 < side ? x[i + side] : 0);
                double source = weight * std::exp(x[i]);
                g[i] = west + east + south + north - source;
                membrane += west * west + south * south + (column + 1 < side ? 0 : east * east)
                        + (row + 1 < side ? 0 : north * north);
                sources += source;
            }
        }
        evaluations++;
        gradient = g;
        trialValue = membrane / 2 - sources;
        return trialValue;
    }

    // Tests the latest point, which the solver has just accepted. The test's time is not charged to it.
    bool iterated() {
        double before = now();
        iterations++;
        value = trialValue;
        norm = 0;
        for (int i = 0; i < n; i++) {
            norm = std::max(norm, std::abs(gradient[i]));
        }
        testNanos += now() - before;
        bool late = before - began > maxNanos;
        if (late || evaluations >= maxEvaluations) {
            limit = late ? "TIME_LIMIT" : "EVALUATION_LIMIT";
            return false;
        }
        return norm > tolerance;
    }

private:
    int side;
    int maxEvaluations;
    double weight;
    double tolerance;
    double maxNanos;
    double norm;
    const double* gradient = nullptr;
    const char* limit = "STOPPED_SHORT";
    bool started = false;
    int iterations = 0;
    int evaluations = 0;
    double trialValue = 0;
    double value = 0;
    double began = 0;
    double testNanos = 0;
};

inline bool asksForGrid(int argc, char** argv) {
    return argc > 1 && std::strcmp(argv[1], "grid") == 0;
}
