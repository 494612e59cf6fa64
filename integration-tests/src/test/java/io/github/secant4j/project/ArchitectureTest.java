package io.github.secant4j.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The direction of dependencies that docs/architecture.md describes. */
class ArchitectureTest {
    private static final String ROOT = "io.github.secant4j";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(ROOT);

    @Test
    void modulesDependInOneDirection() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("parts")
                .definedBy(ROOT + ".internal..")
                .layer("api")
                .definedBy(ROOT)
                .layer("lbfgs")
                .definedBy(ROOT + ".lbfgs..")
                .layer("broyden")
                .definedBy(ROOT + ".broyden..")
                .layer("dense")
                .definedBy(ROOT + ".dense..")
                .layer("autodiff")
                .definedBy(ROOT + ".autodiff..")
                .layer("problems")
                .definedBy(ROOT + ".problems..")
                .whereLayer("parts")
                .mayNotAccessAnyLayer()
                .whereLayer("api")
                .mayOnlyAccessLayers("parts")
                .whereLayer("lbfgs")
                .mayOnlyAccessLayers("api", "parts")
                .whereLayer("broyden")
                .mayOnlyAccessLayers("lbfgs", "api", "parts")
                .whereLayer("dense")
                .mayOnlyAccessLayers("api", "parts")
                .whereLayer("autodiff")
                .mayOnlyAccessLayers("api", "parts")
                .whereLayer("problems")
                .mayOnlyAccessLayers("api")
                .check(CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("io.github.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void lineSearchesSeeNoVectors() {
        classes()
                .that()
                .resideInAPackage("..internal.search")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("..internal.search", "..internal.checkpoint", "java..", "org.jspecify..", "")
                .check(CLASSES);
    }

    @Test
    void methodsKnowNeitherBoundsNorSearches() {
        noClasses()
                .that()
                .resideInAnyPackage("..lbfgs..", "..broyden..", "..dense..", "..internal.model", "..internal.secant")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..internal.region", "..internal.search")
                .check(CLASSES);
    }

    @Test
    void nothingLinksToTheIncubatorModuleButOneClass() {
        noClasses()
                .that()
                .doNotHaveSimpleName("VectorKernels")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .orShould()
                .dependOnClassesThat()
                .haveSimpleName("VectorKernels")
                .check(CLASSES);
    }

    @Test
    void publicMethodsShowNoInternalType() {
        assertThat(CLASSES.stream()
                        .filter(type -> !isInternal(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(type -> type.getCodeUnits().stream())
                        .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(unit -> unit.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
                        .map(JavaCodeUnit::getFullName))
                .isEmpty();
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().startsWith(ROOT) && type.getPackageName().contains(".internal");
    }
}
