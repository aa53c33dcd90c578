package io.netrel.format.source;

import static io.netrel.format.source.UnreadableKind.EXPORT_GRAPHML;
import static io.netrel.format.source.UnreadableKind.EXPORT_ROUTES;
import static io.netrel.format.source.UnreadableKind.LIST_THE_LINKS;
import static io.netrel.format.source.UnreadableKind.SAVE_AS_TABLE;
import static io.netrel.format.source.UnreadableKind.find;
import static io.netrel.format.source.UnreadableKind.kind;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.netrel.json.Json;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises the text files that netrel cannot read. Some of them would otherwise pass for a list of edges. */
final class TextKinds {
    private static final int START_CHARS = 1 << 18;
    private static final String DOWNLOAD_AGAIN = "check the address and the credentials, and download the export again";
    private static final String NAME_GNPY_NETWORK = "name the network file, which has elements and connections";
    private static final String LIST_NEIGHBOURS =
            "make a CSV table with the columns local device, local port, remote device and remote port";

    private static final Pattern XML_COMMENT = Pattern.compile("(?s)<!--.*?(-->|\\z)");
    private static final Pattern XML_ROOT = Pattern.compile("<(?:[\\w.-]++:)?(\\w[\\w.-]*+|(?i:!doctype html))");
    private static final Pattern TGF_DIVIDER = Pattern.compile("\n#[ \t]*+(\n|\\z)");
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern PROBABILITY = Pattern.compile("[01]?[.,]\\d+|[\\d.,]+ ?%");

    /** Matched against the name of the root element. */
    private static final List<UnreadableKind> BY_XML_ROOT = List.of(
            kind(
                    "(?i)^(!doctype html|html|head|body|title|meta|script|h1)$",
                    "an HTML page, such as a login page saved in place of an export",
                    DOWNLOAD_AGAIN),
            kind("(?i)^table$", "an HTML table", SAVE_AS_TABLE),
            kind("^(mxfile|mxGraphModel)$", "a draw.io diagram", LIST_THE_LINKS),
            kind("^svg$", "an SVG image", LIST_THE_LINKS),
            kind("^VisioDocument$", "a Visio drawing", LIST_THE_LINKS),
            kind("^Workbook$", "an Excel 2003 XML workbook", SAVE_AS_TABLE),
            kind("^kml$", "a KML map", EXPORT_ROUTES),
            kind("^(osm|gpx|FeatureCollection)$", "a map in XML", EXPORT_ROUTES),
            kind("^lab$", "an EVE-NG lab", LIST_THE_LINKS),
            kind("^PACKETTRACER", "a Packet Tracer file", LIST_THE_LINKS),
            kind("^(rpc-reply|configuration)$", "a device's configuration or reply in XML", LIST_NEIGHBOURS),
            kind("^Error$", "the error reply of an API", DOWNLOAD_AGAIN));

    /** Matched against the names of a JSON object's fields, each of which has a space on both sides. */
    private static final List<UnreadableKind> BY_JSON_FIELDS = List.of(
            kind(
                    "\\A(?=.* (detail|errors?|message) )"
                            + "( (detail|errors?|error_description|message|status|code|title|type|success) ){1,9}\\z",
                    "the error reply of an API",
                    DOWNLOAD_AGAIN),
            kind("\\A(?=.* project_id )(?=.* topology )", "a GNS3 project", LIST_THE_LINKS),
            kind(
                    "\\A(?=.* clab )(?=.* nodes )",
                    "the topology-data.json of a containerlab lab",
                    "name the lab's .clab.yml"),
            kind(
                    "\\A(?!.* (elements|gnpy-network-topology:topology) ).* (Edfa|gnpy-eqpt-config:equipment) ",
                    "a GNPy equipment library",
                    NAME_GNPY_NETWORK),
            kind(
                    "\\A (path-request|synchronization|gnpy-path-computation:services) (?!.* gnpy-network)",
                    "a GNPy service file",
                    NAME_GNPY_NETWORK),
            kind(
                    "\\A(?!.* (elements|gnpy-api:api|gnpy-network-topology:topology) ).* (nf_ripple|nli_params|gnpy-[\\w:-]++) ",
                    "a GNPy file of settings or results",
                    NAME_GNPY_NETWORK));

    /** Matched against {@link InputFile#head}. */
    private static final List<UnreadableKind> BY_HEAD = List.of(
            kind("(?i)\\A(%.*\\n)*+\\*(vertices +\\d|network\\b)", "a Pajek network", EXPORT_GRAPHML),
            kind("\\A%%MatrixMarket", "a Matrix Market file", EXPORT_GRAPHML),
            kind("\\A(c( .*)?\\n)*+p +(edge|col|sp|max|min) +\\d+ +\\d+(\\n|\\z)", "a DIMACS graph", EXPORT_GRAPHML),
            kind("(?i)\\Adl[\\s,]+n *= *\\d", "a UCINET DL network", EXPORT_GRAPHML),
            kind("\\Anodedef>", "a GDF graph", EXPORT_GRAPHML),
            kind("\\A(\\(tlp |LEDA\\.GRAPH)", "a Tulip or LEDA graph", EXPORT_GRAPHML),
            kind(
                    "\\A(---\\n(.*\\n){0,9}---\\n)?(%%.*\\n)*+(```mermaid|architecture-beta|flowchart(\\n|\\z)"
                            + "|(graph|flowchart) +(TB|TD|BT|RL|LR) *(;|\\n(?!\\{)|\\z))",
                    "a Mermaid diagram", LIST_THE_LINKS),
            kind("\\A('.*\\n)*+@start(uml|nwdiag)", "a PlantUML diagram", LIST_THE_LINKS),
            kind(
                    "\\A(?=\\{.*(\"Feature\"|\"spans\")).*}\\n\\{",
                    "map data in JSON Lines",
                    "join the lines into one GeoJSON feature collection or Open Fibre Data package"),
            kind(
                    "(?mi)\\A[\\w@:/.()-]++[#>] ?sh\\w* +(lldp|cdp) +nei[^,;\\t\\n]*+(?!\\n.*[,;\\t].*[,;\\t].*[,;\\t])$"
                            + "|^(Device[ -]ID {2,}Local Int|Port {2,}Neighbor Device ID"
                            + "|Local Interface {2,}(Parent Interface +)?Chassis Id|Entry address\\(es\\):|Local Intf: )",
                    "the text of show lldp neighbors or show cdp neighbors",
                    LIST_NEIGHBOURS),
            kind(
                    "\\A([\\w@:/.()-]++[#>] ?sh\\w* +(run|conf)|Building configuration|Current configuration *:"
                            + "|! ?(Command: show|RANCID)|frr version \\d|/configure +\\w+ |set +/ ?(interface|system)"
                            + "|(version \\d\\S*;\\n)?(system|interfaces?|configure|groups)( \\S+)? \\{\\n"
                            + "|(configure\\n)?set (version \\d+\\.\\d+R|system host-name |interfaces [a-z]+-\\d)"
                            + "|(?=!|version \\d|hostname |configure\\n)(?=(.*\\n)*hostname \\S+\\n)"
                            + "(.*\\n)*(!|interface \\S+)(\\n|\\z)|(configure\\n)?interface \\S+\\n(ip address|description) )",
                    "a device's configuration",
                    "it does not say what the ports are cabled to, so " + LIST_NEIGHBOURS));

    /** Matched against the first characters as they are indented. */
    private static final List<UnreadableKind> BY_START = List.of(kind(
            "(?m)\\A(?=(?s:.*)^nodes:)(?=(?s:.*)^ {2,6}(- )?node_definition: )(?!(?s:.*)^topology:)",
            "a lab of Cisco Modeling Labs (CML)",
            LIST_THE_LINKS));

    private static final UnreadableKind TGF = kind(
            "(?i)\\.tgf$",
            "a graph in the Trivial Graph Format (TGF)",
            EXPORT_GRAPHML + ". If it is a list of edges, pass --input-format edges");

    private static final UnreadableKind GO_TEMPLATE =
            kind("(?i)\\.gotmpl$", "a Go template", InputFile.RENDER_TEMPLATE);

    private TextKinds() {}

    static Optional<UnreadableKind> of(InputFile input) {
        String text = input.text();
        String start = text.substring(0, Math.min(text.length(), START_CHARS));
        if (input.isXml()) {
            Matcher root = XML_ROOT.matcher(XML_COMMENT.matcher(start).replaceAll(""));
            return root.find() ? find(BY_XML_ROOT, root.group(1)) : Optional.empty();
        }
        if (start.contains("{{")
                && GO_TEMPLATE.sign().matcher(input.path().toString()).find()) {
            return Optional.of(GO_TEMPLATE);
        }
        return find(BY_HEAD, input.head())
                .or(() ->
                        input.head().startsWith("{") ? find(BY_JSON_FIELDS, fieldNames(start)) : find(BY_START, start))
                .or(() -> Optional.of(TGF).filter(tgf -> isTgf(input)));
    }

    /** Lists an object's first fields without building a tree, since the reader of a large file may need none. */
    private static String fieldNames(String json) {
        StringBuilder names = new StringBuilder();
        try (JsonParser parser = Json.MAPPER.createParser(json)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                names.append(' ')
                        .append(parser.currentName().replaceAll("\\s", "_"))
                        .append(' ');
                parser.nextToken();
                parser.skipChildren();
            }
        } catch (IOException cutShort) {
            names.append(" ... ");
        }
        return names.toString();
    }

    /**
     * Returns true for lines of {@code ID LABEL}, then a line with only {@code #}, then edges between those ids. A list
     * of edges may have an empty comment too, but its first lines repeat a node, lead to one another or have a
     * probability.
     */
    private static boolean isTgf(InputFile input) {
        String text = input.text();
        Matcher divider = TGF_DIVIDER.matcher(text);
        if (text.indexOf('#') < 0 || !divider.find() || text.stripLeading().startsWith("#")) {
            return false;
        }
        if (TGF.sign().matcher(input.path().toString()).find()) {
            return true;
        }
        Set<String> ids = new HashSet<>();
        Set<String> labels = new HashSet<>();
        String edges = text.substring(divider.end());
        return !edges.isBlank()
                && text.substring(0, divider.start())
                        .lines()
                        .filter(line -> !line.isBlank())
                        .allMatch(line -> {
                            String[] words = words(line);
                            if (words.length == 2 && !words[1].equals(words[0])) {
                                labels.add(words[1]);
                            }
                            return ids.add(words[0])
                                    && !(words.length == 3
                                            && PROBABILITY.matcher(words[2]).matches());
                        })
                && labels.stream().noneMatch(ids::contains)
                && edges.lines()
                        .filter(line -> !line.isBlank())
                        .map(TextKinds::words)
                        .allMatch(words -> words.length > 1 && ids.contains(words[0]) && ids.contains(words[1]));
    }

    private static String[] words(String line) {
        return SPACES.split(line.strip(), 3);
    }
}
