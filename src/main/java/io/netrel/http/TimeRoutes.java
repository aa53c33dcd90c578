package io.netrel.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import io.netrel.event.Times;
import io.netrel.history.History;
import io.netrel.history.Learning;
import io.netrel.history.Reports;
import io.netrel.history.TimeView;
import io.netrel.history.Transitions;
import io.netrel.json.Durations;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import io.netrel.maintenance.Outlook;
import io.netrel.maintenance.PlanJson;
import io.netrel.model.BadInputException;
import io.netrel.model.Element;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Outcome;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.monitor.NetworkView;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The routes of a network's coming work and of its past. */
final class TimeRoutes {
    private static final int DEFAULT_PAGE = 1_000;
    private static final int MAX_PAGE = 10_000;
    private static final int MAX_LISTED_OUTAGES = 10_000;
    private static final int MAX_CONCURRENT_REQUESTS = 8;
    private static final Duration TURN_TIMEOUT = Duration.ofSeconds(10);

    /** Answers a question by a replay. */
    private interface Question {
        ObjectNode answer(Context context, NetworkView view, History history);
    }

    private final NetworkRoutes networks;
    private final ConcurrencyLimiter limiter = new ConcurrencyLimiter("requests for history", MAX_CONCURRENT_REQUESTS);
    /** One replay runs at a time, so that replays take one core at most, and the heap of one. */
    private final Semaphore turn = new Semaphore(1, true);

    TimeRoutes(NetworkRoutes networks) {
        this.networks = networks;
    }

    Handler maintenance() {
        return networks.localOrForwarded((context, view) -> {
            Outlook outlook = TimeView.of(view).outlook().orElseThrow(() -> notLoaded(view, "planned work"));
            ObjectNode json = Json.object()
                    .put("network", view.network())
                    .put("from", outlook.from().toString())
                    .put("until", outlook.until().toString());
            json.setAll(PlanJson.write(outlook.plan(), outlook.intervals(), false));
            json.set("pending", Json.array(outlook.pending(), PlanJson::interval));
            networks.sendWithStaleness(context, json.put("stale", outlook.stale()));
        });
    }

    Handler report() {
        return replaying((context, view, history) -> {
            Instant to = time(context, "to", history.end());
            Instant monthStart = YearMonth.from(to.minusNanos(1).atZone(ZoneOffset.UTC))
                    .atDay(1)
                    .atStartOfDay(ZoneOffset.UTC)
                    .toInstant();
            Reports.Options options = new Reports.Options(
                    context.queryParam("target"),
                    HttpExchanges.intParameter(
                            context, "limit", Reports.Options.DEFAULT.maxOutages(), MAX_LISTED_OUTAGES));
            return Reports.write(
                    history, time(context, "from", monthStart), to, definition -> predict(view, definition), options);
        });
    }

    Handler history() {
        return replaying((context, view, history) -> {
            ElementRef only = elementOf(context);
            String cursor = context.queryParam("cursor");
            ObjectNode page = Transitions.page(
                    history,
                    start(context, Instant.EPOCH),
                    time(context, "to", history.end()),
                    only,
                    cursor,
                    HttpExchanges.intParameter(context, "limit", DEFAULT_PAGE, MAX_PAGE));
            // An element that has been removed may have transitions. With none, an empty list would hide a misspelt id.
            if (only != null
                    && cursor == null
                    && page.path("transitions").isEmpty()
                    && page.path("next").isNull()) {
                requireDefined(view, only);
            }
            return page;
        });
    }

    Handler learn() {
        return replaying((context, view, history) -> Learning.write(
                history,
                start(context, dataStart(history)),
                time(context, "to", history.end()),
                learningOptions(context)));
    }

    /**
     * Evaluates a definition with the live network's compiled form and budget. A network that has none, as when it does
     * not fit the heap, gets no prediction.
     */
    private static List<Outcome> predict(NetworkView view, Topology definition) {
        return view.evaluated()
                .map(NetworkView.Evaluated::compiled)
                .map(compiled -> compiled.covers(definition) ? compiled : compiled.recompile(definition))
                .map(compiled -> compiled.evaluator(definition).outcomesWithFrequencies())
                .orElse(List.of());
    }

    private static Learning.Options learningOptions(Context context) {
        Learning.Options usual = Learning.Options.DEFAULT;
        ObjectNode query = Json.object();
        context.queryParamMap().keySet().forEach(name -> query.put(name, context.queryParam(name)));
        Fields fields = Fields.of(query, "the query");
        return new Learning.Options(
                Objects.requireNonNullElse(fields.optionalDuration("flap_gap"), usual.flapGap()),
                Objects.requireNonNullElse(fields.optionalDuration("together_within"), usual.togetherWithin()),
                Objects.requireNonNullElse(fields.optionalNumber("confidence"), usual.confidence()),
                fields.flag("skip_silent"));
    }

    private Handler replaying(Question question) {
        return limiter.wrap(networks.localOrForwarded((context, view) -> {
            History history = TimeView.of(view).history().orElseThrow(() -> notLoaded(view, "history"));
            if (!turn.tryAcquire(TURN_TIMEOUT.toSeconds(), TimeUnit.SECONDS)) {
                throw new TimeoutException(
                        "other requests for history have taken over " + Durations.format(TURN_TIMEOUT));
            }
            ObjectNode json;
            try {
                json = question.answer(context, view, history);
            } finally {
                turn.release();
            }
            networks.sendWithStaleness(context, json);
        }));
    }

    private static void requireDefined(NetworkView view, ElementRef element) {
        List<String> known = view.definition().elements().stream()
                .filter(each -> each.ref().kind() == element.kind())
                .map(Element::id)
                .toList();
        if (!known.contains(element.id())) {
            throw new BadInputException("network " + Text.quote(view.network()) + " has no " + element
                    + Text.suggestion(element.id(), known));
        }
    }

    private static HttpProblem notLoaded(NetworkView view, String what) {
        return new HttpProblem(
                HttpStatus.SERVICE_UNAVAILABLE,
                "the " + what + " of network " + Text.quote(view.network()) + " is not known yet");
    }

    /** Returns the first time that has data, or 1970 if none has. */
    private static Instant dataStart(History history) {
        return history.gaps(Instant.EPOCH, history.end()).stream()
                .filter(gap -> gap.from().equals(Instant.EPOCH))
                .map(History.Gap::to)
                .filter(history.end()::isAfter)
                .findFirst()
                .orElse(Instant.EPOCH);
    }

    private static Instant start(Context context, Instant absent) {
        Instant from = time(context, "from", absent);
        Instant to = time(context, "to", Instant.MAX);
        if (!from.isBefore(to)) {
            throw new BadInputException("to must be after from, but " + to + " is not after " + from);
        }
        return from;
    }

    private static Instant time(Context context, String name, Instant absent) {
        String text = context.queryParam(name);
        if (text == null || text.isEmpty()) {
            return absent;
        }
        // The plus sign of an offset arrives as a space unless it is encoded, and a date alone means its midnight.
        String time = text.replaceFirst("(T[\\d:.]+) (\\d\\d:?\\d\\d)$", "$1+$2")
                .replaceFirst("^\\d{4}-\\d\\d-\\d\\d$", "$0T00:00:00Z");
        try {
            return Times.parse(time);
        } catch (BadInputException fault) {
            throw fault.at(name);
        }
    }

    private static @Nullable ElementRef elementOf(Context context) {
        List<ElementRef> named = new ArrayList<>();
        for (ElementKind kind : ElementKind.values()) {
            context.queryParams(kind.toString()).forEach(id -> named.add(new ElementRef(kind, id)));
        }
        if (named.size() > 1) {
            throw new BadInputException("give only one link, node or risk_group");
        }
        return named.isEmpty() ? null : named.get(0);
    }
}
