package io.netrel.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The summaries of the networks of all replicas, worst first. */
public record NetworkList(JsonNode json) {
    List<JsonNode> summaries() {
        return json.path("networks").valueStream().toList();
    }

    /** Returns whether every replica is ready and has answered. */
    boolean isComplete() {
        return json.path("complete").asBoolean();
    }

    /** Returns why some replica is missing or behind, if one is. */
    public Optional<String> whyIncomplete() {
        return json.path("replicas")
                .valueStream()
                .filter(replica -> replica.has("reason"))
                .map(replica -> replica.path("reason").asText())
                .findFirst();
    }

    public boolean defines(String network) {
        return definedNames().contains(network);
    }

    /** Returns what follows a message about an undefined network: the nearest defined one, or else the first few. */
    public String suggestion(String network) {
        List<String> defined = definedNames();
        String nearest = Text.suggestion(network, defined);
        return nearest.isEmpty() && !defined.isEmpty()
                ? "; the defined networks are " + Text.quoteAll(defined)
                : nearest;
    }

    /** Returns the named network, which may be left unnamed if the daemon is known to have only one. */
    String choose(@Nullable String named, URI daemon) throws IOException {
        if (named != null && defines(named)) {
            return named;
        }
        Optional<String> whyIncomplete = whyIncomplete();
        if (whyIncomplete.isPresent()) {
            throw new IOException("netrel at " + daemon + " is not ready: " + whyIncomplete.get());
        }
        if (named != null) {
            throw new BadInputException("network " + Text.quote(named) + " is not defined" + suggestion(named));
        }
        List<String> defined = definedNames();
        if (defined.size() != 1) {
            throw new BadInputException(
                    defined.isEmpty()
                            ? "the daemon has no network"
                            : "choose one of " + Text.quoteAll(defined) + " with --network");
        }
        return defined.get(0);
    }

    static boolean isDefined(JsonNode summary) {
        // A daemon that reports no coverage has no such standing either, but shows the network as empty.
        return summary.has("unwatched_links")
                ? !summary.path("standing").asText().equals("undefined")
                : summary.path("nodes").asInt() + summary.path("targets").asInt() > 0;
    }

    static String nameOf(JsonNode summary) {
        return summary.path("network").asText();
    }

    List<String> definedNames() {
        return summaries().stream()
                .filter(NetworkList::isDefined)
                .map(NetworkList::nameOf)
                .toList();
    }
}
