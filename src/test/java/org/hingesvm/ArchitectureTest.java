package org.hingesvm;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the rules of docs/architecture.md. */
class ArchitectureTest {
    private static final String CLI = "org.hingesvm.internal.cli..";

    /** From the top down. A layer knows only those after it. */
    private static final List<String> LAYERS = List.of(
            "org.hingesvm.internal.cli",
            "org.hingesvm.libsvm",
            "org.hingesvm.internal.distributed",
            "org.hingesvm.internal.tune",
            "org.hingesvm.internal.train",
            "org.hingesvm.internal.onnx",
            "org.hingesvm.internal.io",
            "org.hingesvm.internal.model",
            "org.hingesvm.internal.dual",
            "org.hingesvm.internal.kernel",
            "org.hingesvm.qp",
            "org.hingesvm.internal.qp",
            "org.hingesvm.internal.newton",
            "org.hingesvm.internal.data",
            "org.hingesvm.internal.simd",
            "org.hingesvm.internal.parallel");

    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.hingesvm");

    @Test
    void aLayerKnowsOnlyThoseBelowIt() {
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            String[] above =
                    LAYERS.subList(0, layer).stream().map(name -> name + "..").toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(layer) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(above)
                    .check(MAIN);
        }
        assertThat(MAIN)
                .allMatch(type -> type.getPackageName().equals("org.hingesvm")
                        || LAYERS.stream().anyMatch(type.getPackageName()::startsWith));
    }

    @Test
    void theLowerLayersNeverReachUpThroughTheFacade() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..internal.dual..",
                        "..internal.kernel..",
                        "..internal.data..",
                        "..internal.simd..",
                        "..internal.parallel..")
                .should()
                .dependOnClassesThat(belongToAnyOf(Svm.class, Tuner.class, Model.class, ReadOptions.class))
                .check(MAIN);
    }

    @Test
    void theQpLayerHasNeverHeardOfAnSvm() {
        noClasses()
                .that()
                .resideInAnyPackage("org.hingesvm..qp..", "..internal.newton..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.hingesvm")
                .check(MAIN);
    }

    @Test
    void qpsFamiliesOfMethodsKnowOnlyWhatTheyShare() {
        for (String family : List.of("..internal.qp.gradient", "..internal.qp.dense")) {
            noClasses()
                    .that()
                    .resideOutsideOfPackages(family, "org.hingesvm.qp")
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(family)
                    .check(MAIN);
        }
    }

    @Test
    void everyPackageSaysWhatItIsFor() {
        assertThat(MAIN.stream().map(JavaClass::getPackageName).distinct())
                .isNotEmpty()
                .allSatisfy(name -> assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                        .content(StandardCharsets.UTF_8)
                        .startsWith("/**"));
    }

    @Test
    void onlyTheCommandLinePrintsExitsOrUsesItsLibraries() {
        noClasses()
                .that()
                .resideOutsideOfPackage(CLI)
                .should(ACCESS_STANDARD_STREAMS)
                .check(MAIN);
        noClasses()
                .that()
                .resideOutsideOfPackage(CLI)
                .should()
                .callMethod(System.class, "exit", int.class)
                .check(MAIN);
        noClasses()
                .that()
                .resideOutsideOfPackage(CLI)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "com.fasterxml..", "org.knowm..", "java.awt..")
                .check(MAIN);
    }

    @Test
    void onlyTheOnnxPackageUsesItsOptionalLibrary() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..internal.onnx")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("ai.onnx..", "com.google.protobuf..", "org.tribuo..")
                .check(MAIN);
    }

    @Test
    void noStaticIsMutable() {
        fields().that().areStatic().should().beFinal().check(MAIN);
    }

    @Test
    void libsvmNeverDoesOurWork() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveFullyQualifiedName("libsvm.svm")
                .check(MAIN);
        noClasses()
                .that()
                .resideOutsideOfPackage("org.hingesvm.libsvm")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("libsvm")
                .check(MAIN);
    }
}
