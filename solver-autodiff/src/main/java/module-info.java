/** Exact gradients from a formula. */
module io.github.secant4j.autodiff {
    requires transitive io.github.secant4j;
    requires static org.jspecify;

    exports io.github.secant4j.autodiff;
}
