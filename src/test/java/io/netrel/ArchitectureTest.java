package io.netrel;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import io.netrel.testing.ProductClasses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.cycle.CycleDetector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * Holds each package to the "May use" paragraph of its {@code package-info.java}, and those paragraphs to the layers.
 * Names of packages leave out {@code io.netrel}.
 */
class ArchitectureTest {
    private static final String ROOT = "io.netrel.";
    private static final int MAX_CLASSES_PER_FOLDER = 20;
    private static final Pattern CODE = Pattern.compile("\\{@code ([a-z.]+)}");
    private static final Pattern IMPORT = Pattern.compile("import (?:static )?io\\.netrel\\.([a-z.]+)\\.[A-Z]");

    /** A top-level package may use only those in earlier rows. */
    private static final List<List<String>> ROWS = List.of(
            List.of("model", "task"),
            List.of("engine", "classic"),
            List.of("analysis"),
            List.of("json"),
            List.of("maintenance"),
            List.of("event", "format", "history"),
            List.of("monitor"),
            List.of("kafka", "metrics", "alertmanager", "http"),
            List.of("cli"));

    private static final Set<String> INTERNAL_TOPS = Set.of("task", "maintenance", "history");

    /** Released classes that are no records, enums or interfaces, and no facades either. */
    private static final Set<String> RELEASED_HELPERS = Set.of("format.TextFiles", "monitor.MonitorJson");

    static final Set<String> PACKAGES =
            ProductClasses.ALL.stream().map(ArchitectureTest::packageOf).collect(Collectors.toCollection(TreeSet::new));

    @ParameterizedTest
    @FieldSource("PACKAGES")
    void aPackageStatesItsJobAndWhetherItIsInternal(String name) {
        assertThat(ProductClasses.javadocOf(ROOT + name)).matches("[^<]{20,}<p>.*");
        assertThat(ProductClasses.isInternal(ROOT + name))
                .isEqualTo(isSubPackage(name) || INTERNAL_TOPS.contains(name));
        assertThat(ProductClasses.ALL.getPackage(ROOT + name).isAnnotatedWith(NullMarked.class))
                .as("@NullMarked")
                .isTrue();
    }

    @ParameterizedTest
    @FieldSource("PACKAGES")
    void aPackageUsesOnlyWhatItSaysItMay(String name) throws IOException {
        Set<String> allowed = new TreeSet<>(mayUse(name));
        allowed.add(name);
        assertThat(dependenciesOf(name))
                .filteredOn(dependency -> !allowed.contains(packageOf(dependency.getTargetClass())))
                .map(Dependency::getDescription)
                .isEmpty();
        // The compiler inlines constants, so only the import shows their use.
        for (Path file : sourcesOf(name)) {
            assertThat(IMPORT.matcher(Files.readString(file)).results().map(found -> found.group(1)))
                    .as("the imports of %s", file)
                    .isSubsetOf(allowed);
        }
    }

    @ParameterizedTest
    @FieldSource("PACKAGES")
    void aPackageMayUseOnlyItsOwnTreeAndTheTopOfEarlierRows(String name) {
        int row = rowOf(topOf(name));
        assertThat(mayUse(name))
                .isSubsetOf(PACKAGES)
                .filteredOn(other -> !topOf(other).equals(topOf(name)))
                .allSatisfy(other -> {
                    assertThat(isSubPackage(other)).as("%s is internal", other).isFalse();
                    assertThat(rowOf(other)).as("the row of %s", other).isLessThan(row);
                });
    }

    @Test
    void subPackagesFormNoCycle() {
        Graph<String, DefaultEdge> uses = new DefaultDirectedGraph<>(DefaultEdge.class);
        for (String name : subPackages()) {
            mayUse(name).stream()
                    .filter(ArchitectureTest::isSubPackage)
                    .forEach(other -> Graphs.addEdgeWithVertices(uses, name, other));
        }
        assertThat(uses.edgeSet()).isNotEmpty();
        assertThat(new CycleDetector<>(uses).findCycles()).isEmpty();
    }

    @ParameterizedTest
    @FieldSource("PACKAGES")
    void aSubPackageUsesItsParentsValuesAndInterfacesButNoFacade(String name) {
        assertThat(dependenciesOf(name))
                .filteredOn(dependency -> isSubPackage(name)
                        && packageOf(dependency.getTargetClass()).equals(topOf(name))
                        && !isReleasedValue(dependency.getTargetClass().getBaseComponentType()))
                .map(Dependency::getDescription)
                .isEmpty();
    }

    @ParameterizedTest
    @FieldSource("PACKAGES")
    void aFolderIsSmallEnoughToRead(String name) throws IOException {
        // All of model is released, so none of it can move.
        if (!name.equals("model")) {
            assertThat(sourcesOf(name)).hasSizeLessThanOrEqualTo(MAX_CLASSES_PER_FOLDER);
        }
    }

    @Test
    void theMathematicsKnowsNeitherKafkaNorJson() {
        noClasses()
                .that()
                .resideInAnyPackage(Stream.of("model", "engine", "classic", "analysis")
                        .map(name -> ROOT + name + "..")
                        .toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "com.fasterxml..")
                .check(ProductClasses.ALL);
    }

    private static boolean isReleasedValue(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && (type.isRecord()
                        || type.isEnum()
                        || type.isInterface()
                        || RELEASED_HELPERS.contains(type.getName().substring(ROOT.length())));
    }

    private static List<String> mayUse(String name) {
        String[] aroundTitle = ProductClasses.javadocOf(ROOT + name).split("<p>May use: ", -1);
        assertThat(aroundTitle).as("one paragraph \"May use\" in %s", name).hasSize(2);
        return CODE.matcher(aroundTitle[1].replaceFirst("<p>.*", ""))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    private static List<Dependency> dependenciesOf(String name) {
        return ProductClasses.ALL.getPackage(ROOT + name).getClasses().stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(dependency ->
                        dependency.getTargetClass().getPackageName().startsWith(ROOT))
                .toList();
    }

    private static List<Path> sourcesOf(String name) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/main/java", (ROOT + name).replace('.', '/')))) {
            return files.filter(file -> Files.isRegularFile(file) && !file.endsWith("package-info.java"))
                    .toList();
        }
    }

    private static List<String> subPackages() {
        return PACKAGES.stream().filter(ArchitectureTest::isSubPackage).toList();
    }

    private static int rowOf(String topLevelPackage) {
        return IntStream.range(0, ROWS.size())
                .filter(row -> ROWS.get(row).contains(topLevelPackage))
                .findFirst()
                .orElseThrow(() -> new AssertionError(topLevelPackage + " is in no row"));
    }

    private static String packageOf(JavaClass type) {
        assertThat(type.getPackageName()).as("the package of %s", type).startsWith(ROOT);
        return type.getPackageName().substring(ROOT.length());
    }

    private static String topOf(String name) {
        return name.replaceFirst("\\..*", "");
    }

    private static boolean isSubPackage(String name) {
        return name.contains(".");
    }
}
