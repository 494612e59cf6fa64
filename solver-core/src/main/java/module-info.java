/** The public API of secant4j, and the driver that every method runs on. */
@SuppressWarnings("module") // The solver modules are built after this one.
module io.github.secant4j {
    requires static org.jspecify;

    exports io.github.secant4j;
    exports io.github.secant4j.internal to
            io.github.secant4j.lbfgs,
            io.github.secant4j.broyden,
            io.github.secant4j.dense,
            io.github.secant4j.autodiff,
            io.github.secant4j.spark;
    exports io.github.secant4j.internal.kernel to
            io.github.secant4j.lbfgs,
            io.github.secant4j.broyden,
            io.github.secant4j.dense;
    exports io.github.secant4j.internal.model to
            io.github.secant4j.lbfgs,
            io.github.secant4j.broyden,
            io.github.secant4j.dense;
    exports io.github.secant4j.internal.secant to
            io.github.secant4j.dense;
    exports io.github.secant4j.internal.checkpoint to
            io.github.secant4j.lbfgs,
            io.github.secant4j.broyden,
            io.github.secant4j.dense;
}
