// Times the iterations of liblbfgs.
#include <lbfgs.h>

#include "meter.hpp"

namespace {

double evaluate(void* meter, const double* x, double* g, int, double) {
    return static_cast<Meter*>(meter)->evaluate(x, g);
}

int progress(void* meter, const double*, const double*, double, double, double, double, int, int, int) {
    return static_cast<Meter*>(meter)->iterated() ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) {
    Meter meter(argc, argv);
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
        lbfgs(meter.n, x, nullptr, evaluate, progress, &meter, &parameters);
    }
    lbfgs_free(x);
}
