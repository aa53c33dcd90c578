package io.netrel.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.tngtech.archunit.core.domain.JavaClass;
import io.netrel.cli.Run;
import io.netrel.event.EventJson;
import io.netrel.event.Feed;
import io.netrel.testing.ProductClasses;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks the words that are stored, sent, or typed by users. Most come from the name of an enum's constant. */
class WordsTest {
    /** An enum's type may be renamed or moved, so it is found by its top-level package and one of its constants. */
    private record Vocabulary(String meaning, String topLevelPackage, String constant) {
        List<Enum<?>> constants() {
            List<JavaClass> found = ProductClasses.ALL.stream()
                    .filter(type -> (type.getPackageName() + ".").startsWith("io.netrel." + topLevelPackage + "."))
                    .filter(type -> type.tryGetEnumConstant(constant).isPresent())
                    .toList();
            assertThat(found).as("the enum of %s", this).hasSize(1);
            return Stream.of(found.get(0).reflect().getEnumConstants())
                    .<Enum<?>>map(each -> (Enum<?>) each)
                    .toList();
        }
    }

    private static final List<Vocabulary> VOCABULARIES = List.of(
            new Vocabulary("stored key kind", "monitor", "WAITING"),
            new Vocabulary("stored alert phase", "monitor", "CLEARING"),
            new Vocabulary("alert", "monitor", "REDUNDANCY_LOST"),
            new Vocabulary("incident severity", "monitor", "CRITICAL"),
            new Vocabulary("incident impact", "monitor", "UNPROTECTED"),
            new Vocabulary("change", "monitor", "ESCALATED"),
            new Vocabulary("event outcome", "monitor", "SUPERSEDED"),
            new Vocabulary("element kind", "model", "RISK_GROUP"),
            new Vocabulary("target kind", "model", "TWO_TERMINAL"),
            new Vocabulary("hazard model", "model", "WEIBULL"),
            new Vocabulary("method", "model", "JOIN_TREE"),
            new Vocabulary("verdict", "model", "UNDECIDED"),
            new Vocabulary("module kind", "json", "K_OUT_OF_M"),
            new Vocabulary("set kind", "classic", "CUTS"),
            new Vocabulary("reduction rule", "classic", "IRRELEVANT"),
            new Vocabulary("augmentation end", "analysis", "OBJECTIVE_MET"),
            new Vocabulary("metric", "metrics", "KAFKA_CONNECTED"),
            new Vocabulary("standing", "http", "BELOW_OBJECTIVE"),
            new Vocabulary("column", "format", "FROM_INTERFACE"),
            new Vocabulary("written format", "format", "GRAPHML"),
            new Vocabulary("output format", "cli", "CSV"),
            new Vocabulary("augmentation cost", "cli", "LENGTH"),
            new Vocabulary("log format", "cli", "TEXT"),
            new Vocabulary("log level", "cli", "WARN"));

    @Test
    void theWordsAreThoseOnRecord() {
        List<String> lines = new ArrayList<>();
        for (Vocabulary vocabulary : VOCABULARIES) {
            // Some code reads a constant's name, and some its string.
            vocabulary.constants().forEach(each -> lines.add(vocabulary.meaning() + ": " + each.name() + " " + each));
        }
        EventJson.TYPES.forEach(type -> lines.add("event type: " + type));
        choicesIn(Run.netrel("eval", "examples/backbone.yaml", "--input-format", "?")
                        .failedWith(2))
                .forEach(format -> lines.add("input format: " + format));
        choicesIn(catchThrowable(() -> new Feed("topic", "?", "network")).getMessage())
                .forEach(format -> lines.add("feed format: " + format));
        ReleaseRecord.named("words").assertMatches(lines);
    }

    /** A setting's variable and flag are derived from its path, which is its string. */
    @Test
    void theSettingsAreThoseOnRecord() {
        ReleaseRecord.named("settings")
                .assertMatches(new Vocabulary("setting", "cli", "BOOTSTRAP_SERVERS")
                        .constants().stream().map(Enum::toString).toList());
    }

    private static List<String> choicesIn(String refusal) {
        assertThat(refusal).contains(" is not one of ");
        return List.of(refusal.replaceFirst(".* is not one of ", "").split(", "));
    }
}
