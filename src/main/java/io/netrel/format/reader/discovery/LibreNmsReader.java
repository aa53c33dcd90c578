package io.netrel.format.reader.discovery;

import static io.netrel.format.reader.discovery.JsonSigns.text;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.Remark;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.report.LinkReport;
import io.netrel.format.source.InputFile;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the answer of LibreNMS's {@code /api/v0/resources/links}, and those of its devices and ports beside it. */
final class LibreNmsReader implements ReportReader {
    private static final Pattern STATUS = Pattern.compile("\"status\"\\s*:\\s*\"ok\"");
    private static final String WAY_OUT = "save the answer of /api/v0/resources/links";

    @Override
    public String name() {
        return "librenms";
    }

    @Override
    public boolean recognises(InputFile input) {
        if (JsonSigns.isJsonWith(input, "\"local_port_id\"")) {
            return linksOf(input).valueStream().anyMatch(link -> link.has("local_port_id"));
        }
        if (!JsonSigns.isJsonWith(input, "\"status\"")
                || !STATUS.matcher(input.head()).find()) {
            return false;
        }
        JsonNode answer = input.tree();
        return answer.has("status")
                && ((linksOf(input).isArray() && linksOf(input).isEmpty()) || hasNames(answer));
    }

    @Override
    public boolean accepts(InputFile input) {
        return recognises(input) || (JsonSigns.isJsonWith(input, "\"devices\"", "\"ports\"") && hasNames(input.tree()));
    }

    @Override
    public List<LinkReport> read(List<InputFile> inputs, TopologyDraft draft) {
        LibreNmsNames names = new LibreNmsNames(draft);
        for (InputFile input : inputs) {
            check(input);
            names.learn(input, linksOf(input));
        }
        if (inputs.stream().noneMatch(input -> linksOf(input).isArray())) {
            throw inputs.get(0)
                    .fault("this LibreNMS answer has no links; " + WAY_OUT + ", and give the folder with both");
        }
        names.settle();
        List<LinkReport> reports = new ArrayList<>();
        for (InputFile input : inputs) {
            for (JsonNode link : linksOf(input)) {
                SourceLocation location = draft.locationOf(link);
                LinkReport.End remote = names.remoteEnd(link);
                if (Set.of("0", "false").contains(JsonSigns.wholeNumber(link, "active"))) {
                    draft.remarks().skipped(location, "report", remote.device(), "LibreNMS marks that as not active");
                } else if (remote.device().isEmpty()) {
                    draft.remarks().skipped(location, "report", null, "that names no neighbour");
                } else {
                    reports.add(new LinkReport(location, names.localEnd(link), remote, text(link, "protocol")));
                }
            }
        }
        return reports;
    }

    private static void check(InputFile input) {
        JsonNode answer = input.tree();
        JsonNode links = linksOf(input);
        if (!(links.isArray() || links.isMissingNode()) || !links.valueStream().allMatch(JsonNode::isObject)) {
            throw input.fault("the links of a LibreNMS answer must be a list of objects; " + WAY_OUT);
        }
        String count = JsonSigns.wholeNumber(answer, "count");
        if (links.isArray() && !count.isEmpty() && !count.equals(String.valueOf(links.size()))) {
            input.note(
                    Remark.Kind.SUSPECT,
                    "its count is " + Text.quote(count) + ", but it has " + links.size() + " links");
        }
    }

    private static boolean hasNames(JsonNode answer) {
        return answer.path("devices").path(0).has("device_id")
                || answer.path("ports").path(0).has("port_id");
    }

    private static JsonNode linksOf(InputFile input) {
        return input.tree().isArray() ? input.tree() : input.tree().path("links");
    }
}
