package io.github.snnmap;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.snnmap.chip.Toolchains;
import io.github.snnmap.hardware.CoreRules;
import io.github.snnmap.storage.TargetJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.github.snnmap");
    /** The rows of the diagram in docs/architecture.md, top first. */
    private static final List<List<String>> ROWS = readDiagram();

    private static final String[] ALGORITHMS = packages(ROWS.subList(rowOf("pipeline"), ROWS.size()));

    private static List<List<String>> readDiagram() {
        try {
            return Files.readString(Path.of("docs/architecture.md"))
                    .split("```(text)?", -1)[1]
                    .strip()
                    .lines()
                    .map(line -> List.of(line.split("  ", -1)[0].split(", ", -1)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int rowOf(String name) {
        return IntStream.range(0, ROWS.size())
                .filter(row -> ROWS.get(row).contains(name))
                .findFirst()
                .orElseThrow();
    }

    /** Only 'input' stands for the packages below it too. */
    private static String[] packages(List<List<String>> rows) {
        return rows.stream()
                .flatMap(List::stream)
                .map(name -> "io.github.snnmap." + name + (name.equals("input") ? ".." : ""))
                .toArray(String[]::new);
    }

    @Test
    void aPackageKnowsOnlyTheRowsBelowItsOwn() {
        for (int row = 0; row < ROWS.size(); row++) {
            for (String name : ROWS.get(row)) {
                String[] own = packages(List.of(List.of(name)));
                noClasses()
                        .that()
                        .resideInAnyPackage(own)
                        .should()
                        .dependOnClassesThat(resideInAnyPackage(packages(ROWS.subList(0, row + 1)))
                                .and(not(resideInAnyPackage(own))))
                        .check(MAIN);
            }
        }
        slices().matching("io.github.snnmap.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void theDiagramHasEveryPackage() {
        classes()
                .that()
                .resideOutsideOfPackage("..snnmap.help..")
                .should()
                .resideInAnyPackage(packages(ROWS))
                .check(MAIN);
    }

    @Test
    void inputKnowsOnlyTheModel() {
        noClasses()
                .that()
                .resideInAPackage("..snnmap.input..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(ROWS.subList(rowOf("pipeline"), rowOf("hardware"))))
                .check(MAIN);
    }

    @Test
    void onlyTheChoosingPlaceKnowsAChipsPackage() {
        for (JavaPackage chip : MAIN.getPackage("io.github.snnmap.chip").getSubpackages()) {
            noClasses()
                    .that()
                    .resideOutsideOfPackage(chip.getName() + "..")
                    .and()
                    .doNotBelongToAnyOf(Toolchains.class)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(chip.getName() + "..")
                    .check(MAIN);
        }
    }

    @Test
    void onlyTheChoosingPlaceAndTheTargetsFilesAskWhatACoreHoldsOrHowItCounts() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..snnmap.input.chip")
                .and()
                .doNotBelongToAnyOf(Toolchains.class, TargetJson.class, CoreRules.class)
                .should()
                .accessTargetWhere(JavaAccess.Predicates.targetOwner(type(CoreRules.class))
                        .and(JavaAccess.Predicates.target(nameMatching("holds.*|counting|sharesWeights"))))
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(CoreRules.Holds.class, CoreRules.Counting.class)
                .check(MAIN);
    }

    @Test
    void noTwoTypesShareAName() {
        Set<String> names = new HashSet<>();
        assertEquals(
                List.of(),
                MAIN.stream()
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.isEmpty() && !name.equals("package-info") && !names.add(name))
                        .toList());
    }

    @Test
    void noFolderHasOverTwentyFiles() throws IOException {
        try (Stream<Path> paths = Files.walk(Path.of("src"))) {
            paths.filter(Files::isRegularFile)
                    .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()))
                    .forEach((folder, files) -> assertTrue(files <= 20, folder + " has " + files + " files"));
        }
    }

    @Test
    void onlyTheMojosKnowMaven() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..snnmap.maven..", "..snnmap.help..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.maven..", "org.codehaus.plexus..")
                .check(MAIN);
    }

    @Test
    void algorithmsSeeNoFileLoggerOrGlobalState() {
        noClasses()
                .that()
                .resideInAnyPackage(ALGORITHMS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.io..", "java.nio.file..", "org.slf4j..", "java.util.logging..", "..snnmap.input..")
                .check(MAIN);
        fields().that()
                .areStatic()
                .and()
                .areDeclaredInClassesThat()
                .resideInAnyPackage(ALGORITHMS)
                .should()
                .beFinal()
                .check(MAIN);
    }

    @Test
    void nothingUsesMathsThatDiffersBetweenJdks() {
        for (String function : List.of("exp", "log", "log10", "log1p", "sin", "cos", "cbrt")) {
            noClasses().should().callMethod(Math.class, function, double.class).check(MAIN);
        }
        noClasses()
                .should()
                .callMethod(Math.class, "pow", double.class, double.class)
                .check(MAIN);
    }
}
