module example {
    requires io.github.secant4j.broyden;
}
