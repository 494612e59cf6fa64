/** L-BFGS, the modified Strang recurrences and initial matrices. */
@SuppressWarnings("module") // The Broyden module is built after this one.
module io.github.secant4j.lbfgs {
    requires transitive io.github.secant4j;
    requires static org.jspecify;

    exports io.github.secant4j.lbfgs;
    exports io.github.secant4j.lbfgs.internal to
            io.github.secant4j.broyden;
}
