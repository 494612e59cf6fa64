/** The public API of secant4j, and the driver that every method runs on. */
module io.github.secant4j {
    requires static org.jspecify;

    exports io.github.secant4j;
}
