module example {
    requires io.github.secant4j.autodiff;
    requires io.github.secant4j.broyden;
}
