// What both native drivers share: the objective, the clock and the conversation with `bench/run speed`.
// It follows IterationMeter.java, so that every solver is timed over the same iterations.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <limits>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#if defined(__AVX512F__)
#define INSTRUCTION_SET ", AVX-512"
#elif defined(__AVX2__)
#define INSTRUCTION_SET ", AVX2"
#else
#define INSTRUCTION_SET ""
#endif

constexpr const char* PLATFORM = "g++ " __VERSION__ INSTRUCTION_SET;

// In nanoseconds.
inline double now() {
    static const auto origin = std::chrono::steady_clock::now();
    return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - origin).count();
}

// Keeps freed temporaries in the process, so that a solver does not pay for fresh pages in every iteration.
inline void keepFreedMemory() {
#ifdef __GLIBC__
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, std::numeric_limits<int>::max());
#endif
}

class Meter {
public:
    int n;
    int memory;

    Meter(int argc, char** argv) {
        if (argc != 5) {
            std::fprintf(stderr, "Usage: %s N MEMORY FIRST_TIMED_ITERATION RUN_LENGTH\n", argv[0]);
            std::exit(2);
        }
        n = std::atoi(argv[1]);
        memory = std::atoi(argv[2]);
        fullFrom = std::atoi(argv[3]);
        runLength = std::atoi(argv[4]);
        keepFreedMemory();
    }

    // Writes the start of a new run. Returns false when no more rounds are wanted.
    bool startRun(double* x) {
        if (finished) {
            return false;
        }
        if (started && age < runLength) {
            std::fprintf(stderr, "The solver stopped after %d iterations.\n", age);
            std::exit(1);
        }
        for (int i = 0; i < n; i++) {
            x[i] = i % 2 == 0 ? -1.2 : 1;
        }
        age = 0;
        return true;
    }

    // The chained Rosenbrock function. Its time is left out.
    double evaluate(const double* x, double* g) {
        double before = now();
        double f = 0;
        g[0] = 0;
        for (int i = 0; i + 1 < n; i++) {
            double valley = x[i] * x[i] - x[i + 1];
            double offset = x[i] - 1;
            f += 100 * valley * valley + offset * offset;
            g[i] += 400 * valley * x[i] + 2 * offset;
            g[i + 1] = -200 * valley;
        }
        if (!started) {
            started = true;
            startValue = f;
        }
        if (timing) {
            evaluations++;
            nanos -= now() - before;
        }
        return f;
    }

    // Called after each iteration. Returns false to end the run.
    bool iterated() {
        age++;
        if (timing) {
            if (--remaining > 0 && age < runLength) {
                return true;
            }
            nanos += now() - opened;
            timing = false;
        }
        if (remaining == 0 && !nextRound()) {
            return false;
        }
        if (age >= runLength) {
            return false;
        }
        if (age >= fullFrom && leadIn-- <= 0) {
            timing = true;
            opened = now();
        }
        return true;
    }

private:
    int fullFrom;
    int runLength;
    int age = 0;
    int wanted = 1;
    int remaining = 1;
    int leadIn = 0;
    int evaluations = 0;
    bool started = false;
    bool greeted = false;
    bool timing = false;
    bool finished = false;
    double startValue = 0;
    double opened = 0;
    double nanos = 0;

    bool nextRound() {
        if (greeted) {
            std::printf("=\t%.17g\tNaN\t%.17g\n", nanos / wanted, static_cast<double>(evaluations) / wanted);
        } else {
            std::printf("=\t%.17g\tNaN\t%s\n", startValue, PLATFORM);
            greeted = true;
        }
        std::fflush(stdout);
        finished = std::scanf("%d", &wanted) != 1 || wanted < 1;
        remaining = wanted;
        leadIn = std::min<int>(3 * wanted, 100);
        nanos = 0;
        evaluations = 0;
        return !finished;
    }
};
