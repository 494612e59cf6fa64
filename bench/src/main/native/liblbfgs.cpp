// Times liblbfgs: its iterations, or a solve on the grid.
#include <lbfgs.h>

#include "grid.hpp"
#include "meter.hpp"

namespace {

template <typename Clock>
double evaluate(void* meter, const double* x, double* g, int, double) {
    return static_cast<Clock*>(meter)->evaluate(x, g);
}

template <typename Clock>
int progress(void* meter, const double*, const double*, double, double, double, double, int, int, int) {
    return static_cast<Clock*>(meter)->iterated() ? 0 : 1;
}

template <typename Clock>
int run(Clock meter) {
    lbfgs_parameter_t parameters;
    lbfgs_parameter_init(&parameters);
    parameters.m = meter.memory;
    parameters.epsilon = 0;
    double* x = lbfgs_malloc(meter.n);
    if (x == nullptr) {
        std::fprintf(stderr, "No memory for %d variables.\n", meter.n);
        return 1;
    }
    while (meter.startRun(x)) {
        lbfgs(meter.n, x, nullptr, evaluate<Clock>, progress<Clock>, &meter, &parameters);
    }
    lbfgs_free(x);
    return 0;
}

}  // namespace

int main(int argc, char** argv) {
    return asksForGrid(argc, argv) ? run(GridSolve(argc, argv)) : run(Meter(argc, argv));
}
