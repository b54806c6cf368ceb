package org.quasipot.experiments;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.quasipot.core.march.Marcher;
import org.quasipot.core.march.Solver;

/** The rules that keep five modules plain libraries, and every solver a choice of parts for one loop. */
class ArchitectureTest {
    private static final String EXPERIMENTS = "org.quasipot.experiments..";

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("org.quasipot");

    private static final JavaClasses LIBRARIES =
            PRODUCT.that(DescribedPredicate.not(JavaClass.Predicates.resideInAPackage(EXPERIMENTS)));

    @Test
    void eachLibraryKnowsOnlyTheCore() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("core")
                .definedBy("org.quasipot.core..")
                .layer("ejm")
                .definedBy("org.quasipot.solvers.ejm..")
                .layer("olim")
                .definedBy("org.quasipot.solvers.olim..")
                .layer("asr")
                .definedBy("org.quasipot.solvers.asr..")
                .layer("tpt")
                .definedBy("org.quasipot.tpt..")
                .layer("experiments")
                .definedBy(EXPERIMENTS)
                .whereLayer("experiments")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("ejm")
                .mayOnlyBeAccessedByLayers("experiments")
                .whereLayer("olim")
                .mayOnlyBeAccessedByLayers("experiments")
                .whereLayer("asr")
                .mayOnlyBeAccessedByLayers("experiments")
                .whereLayer("tpt")
                .mayOnlyBeAccessedByLayers("experiments")
                .ensureAllClassesAreContainedInArchitecture()
                .check(PRODUCT);
    }

    @Test
    void librariesNeitherWireNorDrawNorParseArguments() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "com.google.inject..",
                        "jakarta.inject..",
                        "java.awt..",
                        "javax.imageio..",
                        "org.knowm..",
                        "picocli..",
                        "java.util.logging..")
                .check(LIBRARIES);
    }

    @Test
    void librariesDoNotPrint() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARIES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.quasipot.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void noSolverHasALoopOfItsOwn() {
        classes().that().implement(Solver.class).should().be(Marcher.class).check(LIBRARIES);
    }

    @Test
    void solversNeverSeeAModelsNameOrExactSolution() {
        noClasses()
                .that()
                .resideInAnyPackage("org.quasipot.solvers..", "org.quasipot.tpt..", "org.quasipot.core.march..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.quasipot.core.model..")
                .check(LIBRARIES);
    }

    @Test
    void everyPackageIsCheckedForNulls() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
                .isNotEmpty()
                .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
    }
}
