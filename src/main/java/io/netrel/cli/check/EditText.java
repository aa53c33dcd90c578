package io.netrel.cli.check;

import io.netrel.cli.check.edit.Change;
import io.netrel.cli.check.edit.Effect;
import io.netrel.cli.check.edit.TargetState;
import io.netrel.cli.check.finding.Phrases;
import io.netrel.cli.output.TextTable;
import io.netrel.model.Display;
import io.netrel.model.Figure;
import io.netrel.model.Refusal;
import io.netrel.model.Result;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints what an edit adds, removes and changes, and what it does to each target. */
record EditText(Report.Comparison comparison, Sections out) {
    private static final int MAX_CHANGES_OF_A_KIND = 10;

    void print() {
        OldVersion old = comparison.old();
        List<Change> changes = comparison.edit().changes();
        out.heading("Against " + old.source() + " (" + old.format() + "): " + summary(changes));
        old.notes().forEach(note -> out.line("  note: " + note));
        Sections.groups(changes, EditText::label)
                .values()
                .forEach(list -> out.list(list, MAX_CHANGES_OF_A_KIND, EditText::action, Change::message));
        List<Effect> effects = comparison.edit().effects().stream()
                .sorted(Comparator.comparingInt(EditText::urgency))
                .toList();
        if (!effects.isEmpty()) {
            out.table(
                    new TextTable("TARGET", "UNRELIABILITY BEFORE", "AFTER", "EFFECT"),
                    effects,
                    (table, effect) ->
                            table.addRow(effect.target(), cell(effect.before()), cell(effect.after()), words(effect)));
            printWhyNoFigure("before", effects, Effect::before);
            printWhyNoFigure("after", effects, Effect::after);
        }
    }

    /** Returns what happens to a target, other than to its figure's digits. */
    static String words(Effect effect) {
        List<String> words = new ArrayList<>();
        if (!effect.missingTerminals().isEmpty()) {
            words.add("no longer has the terminal " + Text.quoteAll(effect.missingTerminals()));
        } else if (effect.before() == null || effect.after() == null) {
            words.add("does not apply " + (effect.before() == null ? "before" : "after") + " the edit");
        } else if (effect.isNewlyDisconnected() || effect.isReconnected()) {
            words.add(effect.isReconnected() ? "connected again" : "newly disconnected");
        } else if (trend(effect) != 0) {
            words.add(trend(effect) > 0 ? "worse" : "better");
        }
        if (effect.newlyMissesObjective() || effect.mayNewlyMissObjective()) {
            words.add(effect.newlyMissesObjective() ? "newly misses its objective" : "may now miss its objective");
        }
        if (!effect.newSinglePoints().isEmpty()) {
            words.add("new single points of failure: " + Phrases.elements(effect.newSinglePoints()));
        }
        if (!effect.removedSinglePoints().isEmpty()) {
            words.add("no longer single points of failure: " + Phrases.elements(effect.removedSinglePoints()));
        }
        return String.join("; ", words);
    }

    static String cell(@Nullable TargetState state) {
        if (state != null && !state.structure().holds()) {
            return "disconnected";
        }
        Figure figure = figureOf(state);
        if (figure == null) {
            return "-";
        }
        return figure.isExact()
                ? Display.probability(figure.unreliability())
                : Display.probability(figure.lower()) + " to " + Display.probability(figure.upper());
    }

    private void printWhyNoFigure(String when, List<Effect> effects, Function<Effect, @Nullable TargetState> side) {
        effects.stream()
                .flatMap(effect -> Stream.ofNullable(side.apply(effect)))
                .flatMap(
                        state -> state.outcome() instanceof Refusal refusal ? Stream.of(refusal.reason()) : Stream.of())
                .distinct()
                .limit(MAX_CHANGES_OF_A_KIND)
                .forEach(reason -> out.line("No figure " + when + " the edit: " + reason));
    }

    /** Returns 1 if the figure is certainly worse, -1 if it is certainly better, and else 0. */
    private static int trend(Effect effect) {
        Figure before = figureOf(effect.before());
        Figure after = figureOf(effect.after());
        double rounding = 1 + 1e-9;
        if (before == null || after == null) {
            return 0;
        }
        return after.lower() > before.upper() * rounding ? 1 : before.lower() > after.upper() * rounding ? -1 : 0;
    }

    private static int urgency(Effect effect) {
        if (effect.isNewlyDisconnected() || !effect.missingTerminals().isEmpty()) {
            return 0;
        }
        if (effect.newlyMissesObjective() || !effect.newSinglePoints().isEmpty()) {
            return 1;
        }
        return trend(effect) > 0 ? 2 : words(effect).isEmpty() ? 4 : 3;
    }

    private static @Nullable Figure figureOf(@Nullable TargetState state) {
        return state != null && state.outcome() instanceof Result result ? result.figure() : null;
    }

    private static String summary(List<Change> changes) {
        if (changes.isEmpty()) {
            return "no difference";
        }
        return Sections.groups(changes, change -> change.type() + change.action()).values().stream()
                .map(alike -> Phrases.count(alike.size(), alike.get(0).type().replace('_', ' ')) + " "
                        + alike.get(0).action())
                .collect(Collectors.joining(", "));
    }

    /** Changes of the same fields are listed together, so that many of one sort do not hide one of another. */
    private static String label(Change change) {
        return action(change)
                + change.type()
                + change.fields().stream().map(Change.Field::name).toList();
    }

    private static String action(Change change) {
        return change.oldId() == null ? change.action().toString() : "renamed";
    }
}
