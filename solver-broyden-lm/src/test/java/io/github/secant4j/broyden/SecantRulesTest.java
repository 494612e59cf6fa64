package io.github.secant4j.broyden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.secant4j.Minimizer;
import io.github.secant4j.QuasiNewton;
import io.github.secant4j.Result;
import io.github.secant4j.SecantRule;
import io.github.secant4j.SecantRule.Along;
import io.github.secant4j.broyden.LimitedMemoryBroyden.Variant;
import io.github.secant4j.lbfgs.Lbfgs;
import io.github.secant4j.problems.AlBayatiMetras;
import io.github.secant4j.problems.Problem;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SecantRulesTest {
    private static final Problem ROSENBROCK = AlBayatiMetras.all().get(1);

    static Stream<SecantRule> rulesThatChangeThePair() {
        return Stream.of(
                SecantRule.m2(),
                SecantRule.m3(),
                SecantRule.a1(),
                SecantRule.f1(),
                SecantRule.alternatingImplicit(),
                SecantRule.implicit(5),
                SecantRule.zhangXu(Along.STEP),
                SecantRule.zhangXu(Along.OLD_GRADIENT),
                SecantRule.zhangXu(Along.NEW_GRADIENT));
    }

    private static Result solve(QuasiNewton method) {
        Result result = Minimizer.of(method).withMaxEvaluations(500).minimize(ROSENBROCK, ROSENBROCK.start());
        assertThat(result.converged()).as("%s: %s", method, result).isTrue();
        assertThat(result.value()).isLessThan(1e-8);
        return result;
    }

    @ParameterizedTest
    @MethodSource("rulesThatChangeThePair")
    void workWhereTheyAreValidAndAreRefusedElsewhere(SecantRule rule) {
        assertThat(solve(Lbfgs.classic().withSecantRule(rule)).x())
                .isNotEqualTo(solve(Lbfgs.classic()).x());
        solve(Lbfgs.classic().withFloatHistory(true).withSecantRule(rule));
        solve(LimitedMemoryBroyden.classic(Variant.STEP_TRANSFORM).withEta(1.3).withSecantRule(rule));
        for (Variant variant : List.of(Variant.PAIR_TRANSFORM, Variant.SINGLE_PRODUCT)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> LimitedMemoryBroyden.classic(variant).withSecantRule(rule))
                    .withMessageContaining("keep the pair");
        }
    }

    @Test
    void zhangXuSuppliesRhoToEveryAlgorithm() {
        for (Variant variant : Variant.values()) {
            LimitedMemoryBroyden plain = LimitedMemoryBroyden.classic(variant).withEta(1.3);
            assertThat(solve(plain.withSecantRule(SecantRule.zhangXu())).x())
                    .isNotEqualTo(solve(plain).x());
        }
    }
}
