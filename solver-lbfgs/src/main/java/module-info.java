/** L-BFGS, the modified Strang recurrences and initial matrices. */
// The Broyden module is built after this one, and fastutil declares its module name in its manifest only.
@SuppressWarnings({"module", "requires-automatic"})
module io.github.secant4j.lbfgs {
    requires transitive io.github.secant4j;
    requires it.unimi.dsi.fastutil.core;
    requires static org.jspecify;

    exports io.github.secant4j.lbfgs;
    exports io.github.secant4j.lbfgs.internal to
            io.github.secant4j.broyden;
    exports io.github.secant4j.lbfgs.internal.history to
            io.github.secant4j.broyden;
    exports io.github.secant4j.lbfgs.internal.initial to
            io.github.secant4j.broyden;
}
