/** Test problems for any gradient-based minimiser. */
module io.github.secant4j.problems {
    requires transitive io.github.secant4j;
    requires static org.jspecify;

    exports io.github.secant4j.problems;
}
