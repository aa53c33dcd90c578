package io.netrel.format.reader.containerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.format.Loaded;
import io.netrel.format.Reading;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.source.InputFile;
import io.netrel.testing.networks.Inventories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabFileTest {
    private static final Map<String, String> ENVIRONMENT = Map.of("SET", "x", "EMPTY", "", "PASSWORD", "hunter2");
    private static final String LAB = """
            name: lab
            topology:
              nodes:
                a: {image: IMAGE, mgmt-ipv4: ADDRESS}
                b:
              links:
                - {endpoints: [a:eth1, b:eth1], vars: {probability: 0.5, mtu: MTU}}
                - endpoints: ["a:eth2", "host:PORT"]
            """;

    @TempDir
    Path folder;

    private Loaded read(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("lab.clab.yml"), text);
        TopologyDraft draft = new TopologyDraft(file.toString());
        new ContainerlabFormat(ENVIRONMENT).read(InputFile.open(file, Reading.PLAIN, draft), draft);
        return draft.finish();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "$SET-1 | x-1",
                "${SET}1$SET | x1x",
                "${SET:=d}${SET:-d}${SET=d}${SET-d} | xxxx",
                "${NO:=d}${NO:-e}${NO=f}${NO-g} | defg",
                "${EMPTY:=d}${EMPTY:-e} | de",
                "n${SET:+1}${SET+2}${EMPTY:+3}${NO:+4}${NO+5} | n123",
                "${NO:-$SET} | x",
                "${NO:=a-b:c} | a-b:c",
                "${NO:-a$SET} | a$SET",
                "${NO:-$SET-a} | a",
                "${SET:0:1} | x",
                "$$SET$${SET}$$$SET | $SET${SET}$x",
                "a$1${2}$_$ | a$1${2}$_$"
            })
    void variablesAreExpandedAsContainerlabDoes(String written, String name) throws IOException {
        assertThat(read(LAB.replace("name: lab", "name: " + written)).topology().network())
                .isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "name: lab | name: ${NO} | line 1: the lab's name depends on the variable \"NO\"",
                "name: lab | name: ${EMPTY-d} | the variable \"EMPTY\", which is unset or empty",
                "name: lab | name: a${NO:-} | the variable \"NO\"",
                "name: lab | name: ${NO:-$OTHER} | the variable \"OTHER\"",
                "name: lab | name: ${NO:-${SET}} | containerlab expands only the form ${A:-$B}",
                "name: lab | name: ${NO | line 1: a variable has no closing brace",
                "'  b:' | '  ${NO}b:' | a node's name depends on the variable \"NO\"",
                "b:eth1 | b:eth$NO | line 7: an endpoint depends on the variable \"NO\"",
                "0.5 | ${NO} | line 7: a link's \"probability\" depends on the variable \"NO\"",
                "- endpoints: [\"a:eth2\", \"host:PORT\"] | - $NO | line 8: the list of links depends on the variable",
                "- endpoints: [\"a:eth2\", \"host:PORT\"] | $NO | these variables have no value: \"NO\"",
                "name: lab | name: lab{{ .n }} | it is a Go template",
                "'  b:' | '{{- range $i := seq 1 3 }}' | --export-rendered",
                "'  b:' | '  b: # {{ .x }}\n    # {{ if .big }}' | it is a Go template"
            })
    void unknownTextIsRefusedWhereItMatters(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(LAB.replace(right, wrong))).hasMessageContaining(message);
    }

    @Test
    void unknownTextIsAllowedElsewhereAndNoValueIsPrinted() throws IOException {
        Loaded loaded = read(LAB.replace("IMAGE", "'${TAG}${A:-${B}} {{ .x }}', env: {P: $PASSWORD}")
                        .replace("ADDRESS", "${NET}.1")
                        .replace("MTU", "${MTU:=9000}")
                        .replace("PORT", "$PORT")
                + "# $REMARK\n");
        assertThat(Inventories.links(loaded)).containsExactly("a--b");
        assertThat(loaded.topology().nodes().get(0).aliases()).containsExactly("clab-lab-a");
        assertThat(String.join("\n", loaded.notes()))
                .contains(
                        "left out 3 variables (\"TAG\", \"NET\", \"PORT\")",
                        "(\"PASSWORD\") that the lab has the value in netrel's environment",
                        "(\"MTU\") that the default holds")
                .doesNotContain("hunter2", "REMARK");
    }

    @Test
    void aLabThatIsYamlOnlyWhenExpandedIsRecognised() {
        String text = LAB.replace("[a:eth1, b:eth1]", "[${LAB_TEST_END:=a}:eth1, b:eth1]");
        assertThat(Inventories.links(Inventories.read(folder.resolve("lab.yml"), text)))
                .containsExactly("a--b");
    }

    @Test
    void damageGivesAClearError() {
        Inventories.assertSurvivesDamage(
                folder.resolve("lab.clab.yml"),
                LAB.replace("a:", "${LAB_TEST_NODE:=a}:").replace("IMAGE", "$LAB_TEST_TAG$$"));
    }
}
