/** The dense Broyden class and extra updates, on native BLAS. */
@SuppressWarnings("requires-automatic") // jblas has no descriptor; the name comes from its jar's.
module io.github.secant4j.dense {
    requires transitive io.github.secant4j;
    requires jblas;
    requires static org.jspecify;

    exports io.github.secant4j.dense;
}
