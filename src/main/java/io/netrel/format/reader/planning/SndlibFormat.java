package io.netrel.format.reader.planning;

import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.TopologyFormat;
import io.netrel.format.source.InputFile;
import io.netrel.format.source.XmlElement;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a network of SNDlib, in its native format or in XML. Neither states probabilities. */
final class SndlibFormat implements TopologyFormat {
    private static final List<String> OTHER_TYPES = List.of("solution", "model");
    private static final Pattern NATIVE_TYPE = Pattern.compile("(?i)\\?SNDlib[^\\n]*type: *(solution|model)");

    @Override
    public String name() {
        return "sndlib";
    }

    @Override
    public boolean recognises(InputFile input) {
        if (!input.isXml()) {
            return input.head().regionMatches(true, 0, "?SNDlib", 0, 7);
        }
        return (input.text().contains("networkStructure") || input.text().contains("sndlib.zib.de"))
                && (input.xml().name().equals("network")
                        || OTHER_TYPES.contains(input.xml().name()));
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        Matcher nativeType = NATIVE_TYPE.matcher(input.head());
        String type = input.isXml() ? input.xml().name() : nativeType.lookingAt() ? nativeType.group(1) : "";
        if (OTHER_TYPES.stream().anyMatch(type::equalsIgnoreCase)) {
            throw input.fault("it is an SNDlib " + type + " file, which does not say what the links join; name the"
                    + " network file that it belongs to");
        }
        SndlibNetwork network = new SndlibNetwork(input, draft);
        if (input.isXml()) {
            readXml(input.xml(), network, draft);
        } else {
            new SndlibParser(input, network).parse();
        }
        network.finish();
    }

    private static void readXml(XmlElement root, SndlibNetwork network, TopologyDraft draft) {
        XmlElement structure = required(root, "networkStructure");
        for (XmlElement nodes : structure.children("nodes").toList()) {
            boolean arePixels = nodes.attribute("coordinatesType", "").equalsIgnoreCase("pixel");
            for (XmlElement node : nodes.children("node").toList()) {
                String id = node.attribute("id", "").strip();
                Optional<XmlElement> position = node.child("coordinates");
                if (arePixels && position.isPresent()) {
                    draft.remarks().skipped(node.location(), "position", id, "the coordinates are pixels");
                }
                position = position.filter(any -> !arePixels);
                network.addNode(node.location(), id, textOf(position, "x"), textOf(position, "y"));
            }
        }
        items(structure, "links", "link")
                .forEach(link -> network.addLink(
                        link.location(),
                        link.attribute("id"),
                        required(link, "source").text().strip(),
                        required(link, "target").text().strip(),
                        textOf(link.child("preInstalledModule"), "capacity")));
        items(root, "demands", "demand").forEach(demand -> network.skipDemand(demand.location()));
    }

    private static Stream<XmlElement> items(XmlElement parent, String list, String item) {
        return parent.children(list).flatMap(element -> element.children(item));
    }

    private static String textOf(Optional<XmlElement> parent, String name) {
        return parent.flatMap(element -> element.child(name))
                .map(element -> element.text().strip())
                .orElse("");
    }

    private static XmlElement required(XmlElement parent, String name) {
        return parent.child(name)
                .orElseThrow(() -> parent.location().fault("<" + parent.name() + "> has no <" + name + ">"));
    }
}
