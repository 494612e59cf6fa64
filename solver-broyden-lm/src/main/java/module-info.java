/** The limited-memory Broyden class of Vlček and Lukšan (2008). */
module io.github.secant4j.broyden {
    requires transitive io.github.secant4j.lbfgs;
    requires static org.jspecify;

    exports io.github.secant4j.broyden;
}
