package io.github.secant4j.bench.jmh;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.util.List;
import org.junit.jupiter.api.Test;

class FormulaCaseTest {
    @Test
    void bothSidesOfEachBenchmarkComputeTheSameFunction() {
        List<FormulaCase> cases = List.of(
                FormulaCase.rosenbrock(600),
                FormulaCase.lennardJones(40),
                FormulaCase.surface(20),
                FormulaCase.denseLogistic(300, 10),
                FormulaCase.sparseLogistic(300, 50, 5),
                FormulaCase.weibull(1000),
                FormulaCase.garch(600));
        for (FormulaCase both : cases) {
            assertThatNoException().isThrownBy(() -> both.requireAgreement(both.formula()));
        }
    }

    @Test
    void differentFunctionsAreNoticed() {
        assertThatIllegalStateException()
                .isThrownBy(() -> FormulaCase.weibull(100)
                        .requireAgreement(FormulaCase.weibull(101).formula()));
    }
}
