// Times the iterations of LBFGS++.
#include <Eigen/Core>
#include <LBFGS.h>

#include <utility>

#include "meter.hpp"

namespace {

Meter* meter;

struct EndOfRun {};

// LBFGS++ has no callback, but it calls its line search once an iteration.
template <typename Scalar>
struct ReportingSearch {
    template <typename... Arguments>
    static void LineSearch(Arguments&&... arguments) {
        LBFGSpp::LineSearchBacktracking<Scalar>::LineSearch(std::forward<Arguments>(arguments)...);
        if (!meter->iterated()) {
            throw EndOfRun();
        }
    }
};

}  // namespace

int main(int argc, char** argv) {
    Meter clock(argc, argv);
    meter = &clock;
    LBFGSpp::LBFGSParam<double> parameters;
    parameters.m = clock.memory;
    parameters.epsilon = 0;
    parameters.epsilon_rel = 0;
    parameters.linesearch = LBFGSpp::LBFGS_LINESEARCH_BACKTRACKING_WOLFE;
    LBFGSpp::LBFGSSolver<double, ReportingSearch> solver(parameters);
    auto objective = [&](const Eigen::VectorXd& x, Eigen::VectorXd& g) { return clock.evaluate(x.data(), g.data()); };
    Eigen::VectorXd x(clock.n);
    while (clock.startRun(x.data())) {
        try {
            double value;
            solver.minimize(objective, x, value);
        } catch (const EndOfRun&) {
            // The meter decides whether another run follows.
        }
    }
}
