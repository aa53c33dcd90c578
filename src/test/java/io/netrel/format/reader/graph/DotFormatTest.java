package io.netrel.format.reader.graph;

import static io.netrel.testing.networks.Inventories.links;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.netrel.format.Loaded;
import io.netrel.format.Remark;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.testing.networks.Inventories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DotFormatTest {
    @TempDir
    Path folder;

    private Loaded read(String text) {
        return Inventories.read(folder.resolve("n.dot"), text);
    }

    private String refusal(String text) {
        return Inventories.refusal(folder.resolve("n.dot"), text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            graph { a -- b -- c a -- b }                                    | a--b b--c a--b
            graph { {a b} -- {c; d} }                                       | a--c a--d b--c b--d
            graph { a, b -- c }                                             | a--c b--c
            graph { a -- {b -- c} }                                         | b--c a--b a--c
            graph { subgraph s {a {b}} c -- subgraph s {d} }                | c--a c--b c--d
            graph { subgraph s {a} c -- subgraph s }                        | c--a
            STRICT Graph { a -- b; b -- a }                                 | a--b
            strict digraph { a -> b; b -> a; a -> b [dir=none] }            | a--b b->a
            graph { a -- b [key=0]; b -- a [key=0]; a -- b [key=1] }        | a--b a--b
            digraph { a -> b; Edge [dir=none]; b -> c; c -> d [dir=back] }  | a->b b--c d->c
            digraph { { edge [dir=both]; a -> b { b -> c } } c -> d }       | a--b b--c c->d
            digraph { subgraph s {edge [dir=none]} subgraph s {a -> b} }    | a--b
            digraph { a -> b [arrowhead=none]; b -> c [dir=both; arrowhead=none] } | a--b c->b
            graph { a -- b [color=red][dir=forward] }                       | a->b
            graph { a -- b; b -- c [style="dotted,invis"] }                 | a--b
            graph { a -- b; a -- c [status=planned] }                       | a--b
            graph { "a" + "1" -- <b>; -1.5--.5; Düzce -- "node" }           | a1--b -1.5--.5 Düzce--node
            /* a -- c */ graph "x y"~{~# 1 "f"~a--b // -- c~graph [rankdir=LR]~} | a--b
            graph { "a\\"\\~b" -- c; size="1,1" }                           | a"b--c
            """)
    void readsTheLanguage(String text, String expected) {
        Loaded loaded = read(text.replace('~', '\n'));
        assertThat(loaded.format()).isEqualTo("dot");
        assertThat(links(loaded)).containsExactly(expected.split(" "));
    }

    @Test
    void aTitleAboveATableIsNotDot() {
        assertThat(read("Graph \"core\"\nfrom,to\na,b\n").format()).isEqualTo("table");
    }

    @Test
    void portsAreInterfacesAndFollowAReversedLink() {
        assertThat(read("""
                        digraph { "leaf1":"swp1" -> spine:swp2:n; a:n -> b:se; a -> b [tailport="e0:s", headport=e1, dir=back]
                        c:f0 -> d [from_interface=eth0] }""").topology().links())
                .extracting(Link::from, Link::fromInterface, Link::toInterface)
                .containsExactly(
                        tuple("leaf1", "swp1", "swp2"),
                        tuple("a", null, null),
                        tuple("b", "e1", "e0"),
                        tuple("c", "eth0", null));
    }

    @Test
    void labelsAreNamesAndNodeDefaultsHoldFromWhereTheyStand() {
        assertThat(read("""
                        graph G { a; node [label="\\N.\\G"]; a -- b
                        c [label="core\\n10.0.0.1"]; d [label=<<b>R&amp;D</b><br/>lab>]
                        e [shape=record, label="{<p1> sw1|<p2> up}"] }""").topology().nodes())
                .extracting(Node::id, Node::name, Node::aliases)
                .containsExactly(
                        tuple("a", null, List.of()),
                        tuple("b", "b.G", List.of()),
                        tuple("c", "core 10.0.0.1", List.of("core")),
                        tuple("d", "R&D lab", List.of("R&D")),
                        tuple("e", "sw1 up", List.of("sw1")));
    }

    @Test
    void labelsReplaceIdsThatOnlyCountButNotIdsThatWereTyped() {
        assertThat(links(read("graph { 0 [label=1]; 1 [label=2]; 0 -- 1 }"))).containsExactly("1--2");
        Loaded typed = read("graph { a [label=b]; b [label=c]; a -- b }");
        assertThat(links(typed)).containsExactly("a--b");
        assertThat(typed.notes()).singleElement().asString().contains("\"b\"", "means that id");
    }

    @Test
    void layoutIsNotDataAndStylesMeanNothingInOtherProgramsFiles() {
        Loaded loaded = read("""
                digraph "n" {
                edge [dir=none];
                "a" [label="a", pos="10,20"];
                "a" -> "b" [label="10G", len=3, style=dashed, availability="99%", length="2 km"]
                title [shape=plaintext]; gap [style=invis] }""");
        assertThat(loaded.topology().nodes()).containsExactly(Node.of("a"), Node.of("b"));
        assertThat(loaded.topology().links())
                .extracting(
                        Link::id,
                        Link::down,
                        Link::lengthKm,
                        link -> link.failureModel().probability().working())
                .containsExactly(tuple("a--b", false, 2.0, 0.99));
        assertThat(loaded.remarks()).extracting(Remark::kind).containsExactly(Remark.Kind.SKIPPED, Remark.Kind.SKIPPED);
    }

    @Test
    void aDeviceWithNoLinkStaysWhereAllDevicesAreText() {
        assertThat(read("graph { node [shape=plaintext]; a -- b; c }")
                        .topology()
                        .nodes())
                .hasSize(3);
    }

    @Test
    void readsWhatTheFirstReleaseWrote() {
        Loaded loaded = read("""
                digraph "my \\"net\\"" {
                  edge [dir=none];
                  "a\\\\" [label="A\\nden"];
                  "b" [label="b"];
                  "a\\\\" -> "b" [label="l 1", probability="1.0E-4", dir=forward, style=dashed];
                }
                """);
        assertThat(loaded.topology().network()).isEqualTo("my \"net\"");
        assertThat(loaded.topology().nodes()).extracting(Node::name).containsExactly("A\nden", null);
        assertThat(loaded.topology().links())
                .extracting(Link::id, Link::from, Link::directed, Link::down)
                .containsExactly(tuple("l 1", "a\\", true, true));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            graph {~a -> b }                              | a graph joins nodes with --
            graph {~core-1 -- b }                         | "core-1" is not one word
            graph {~a -- 10.0.0.1 }                       | put it in double quotes
            graph {~a -- "b~}                             | a string starts here
            graph {~/* a -- b }                           | a comment starts here
            graph {~a -- b                                | where the file ends
            graph { a -- b }~graph { }                    | a second graph
            graph {~a -- b [dir=up] }                     | dir must be
            graph { subgraph cluster_x {a}~b -- cluster_x } | ends at the group "cluster_x"
            """)
    void badInputGetsItsLineAndCause(String text, String cause) {
        assertThat(refusal(text.replace('~', '\n'))).contains("n.dot, line 2", cause);
    }

    @Test
    void refusesDeepNestingAndLargeExpansions() {
        assertThat(refusal("graph " + "{".repeat(10_000))).contains("nested deeper");
        String set = IntStream.range(0, 1000).mapToObj(i -> "n" + i).collect(joining(" ", "{", "}"));
        assertThat(refusal("graph { " + set + " -- " + set + " }")).contains("more links than the limit");
        assertThat(refusal("graph { node [x=\"" + "x".repeat(200_000) + "\"] " + set + " }"))
                .contains("expand to more");
    }

    @ParameterizedTest
    @ValueSource(strings = {"graphviz.dot", "netrel-written.dot"})
    void survivesDamage(String name) throws IOException {
        Inventories.assertSurvivesDamage(folder.resolve(name), Files.readString(Inventories.FOLDER.resolve(name)));
    }
}
