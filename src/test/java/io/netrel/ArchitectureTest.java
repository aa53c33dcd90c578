package io.netrel;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package may use only those in earlier rows. */
    private static final List<List<String>> ROWS = List.of(
            List.of("model"),
            List.of("engine", "classic"),
            List.of("analysis"),
            List.of("json"),
            List.of("event", "format"),
            List.of("monitor"),
            List.of("kafka", "metrics", "alertmanager", "http"),
            List.of("cli"));

    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.netrel");

    private static String[] patterns(Stream<String> packages) {
        return packages.map(name -> "io.netrel." + name + "..").toArray(String[]::new);
    }

    @Test
    void everyClassIsInAListedPackage() {
        classes()
                .should()
                .resideInAnyPackage(patterns(ROWS.stream().flatMap(List::stream)))
                .check(SOURCE);
    }

    @Test
    void packagesUseOnlyEarlierRows() {
        for (int row = 0; row < ROWS.size(); row++) {
            for (String name : ROWS.get(row)) {
                Stream<String> barred =
                        ROWS.stream().skip(row).flatMap(List::stream).filter(other -> !other.equals(name));
                noClasses()
                        .that()
                        .resideInAnyPackage(patterns(Stream.of(name)))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(patterns(barred))
                        .allowEmptyShould(true)
                        .check(SOURCE);
            }
        }
    }

    @Test
    void theMathematicsKnowsNeitherKafkaNorJson() {
        noClasses()
                .that()
                .resideInAnyPackage(patterns(Stream.of("model", "engine", "classic", "analysis")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "com.fasterxml..")
                .check(SOURCE);
    }
}
