// Times LBFGS++: its iterations, or a solve on the grid.
#include <Eigen/Core>
#include <LBFGS.h>

#include <exception>
#include <functional>
#include <utility>

#include "grid.hpp"
#include "meter.hpp"

namespace {

std::function<bool()> iterated;

struct EndOfRun {};

// LBFGS++ has no callback, but it calls its line search once an iteration.
template <typename Scalar>
struct ReportingSearch {
    template <typename... Arguments>
    static void LineSearch(Arguments&&... arguments) {
        LBFGSpp::LineSearchBacktracking<Scalar>::LineSearch(std::forward<Arguments>(arguments)...);
        if (!iterated()) {
            throw EndOfRun();
        }
    }
};

template <typename Clock>
int run(Clock clock) {
    iterated = [&] { return clock.iterated(); };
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
        } catch (const std::exception&) {
            // Its line search gave up, which the clock reports as a run that stopped short.
        }
    }
    return 0;
}

}  // namespace

int main(int argc, char** argv) {
    return asksForGrid(argc, argv) ? run(GridSolve(argc, argv)) : run(Meter(argc, argv));
}
