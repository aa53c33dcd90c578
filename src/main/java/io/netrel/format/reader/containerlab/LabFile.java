package io.netrel.format.reader.containerlab;

import static io.netrel.format.reader.containerlab.VariableExpander.END_MARK;
import static io.netrel.format.reader.containerlab.VariableExpander.NESTED_MARK;
import static io.netrel.format.reader.containerlab.VariableExpander.UNSET_MARK;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.Reading;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.containerlab.VariableExpander.Origin;
import io.netrel.format.reader.containerlab.VariableExpander.Use;
import io.netrel.format.source.InputFile;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A containerlab file with its variables expanded. Text that depends on an unset variable or on a template action is
 * unknown, and is refused only where the reader {@link #requireKnown requires} it.
 */
final class LabFile {
    private static final String MARKS = "" + UNSET_MARK + NESTED_MARK + END_MARK;
    private static final Pattern UNKNOWN_VARIABLE =
            Pattern.compile("([" + UNSET_MARK + NESTED_MARK + "])([^" + MARKS + "]*+)" + END_MARK);
    /** An action in a comment leaves the file valid YAML, but still decides which lines the lab has. */
    private static final Pattern ACTION_IN_COMMENT = Pattern.compile("(?m)^ *+#.*\\{\\{-? *+(if|range|with|template) ");

    private static final String TEMPLATE =
            "it is a Go template, which netrel cannot read; " + InputFile.RENDER_TEMPLATE;

    private final InputFile input;
    private final TopologyDraft draft;
    private final Map<Use, SourceLocation> uses;
    private final JsonNode tree;

    LabFile(InputFile input, Map<String, String> environment, TopologyDraft draft) {
        this.input = input;
        this.draft = draft;
        if (ACTION_IN_COMMENT.matcher(input.text()).find()) {
            throw input.fault(TEMPLATE);
        }
        VariableExpander expander = new VariableExpander(input, environment);
        InputFile expanded = input.text().contains("$") ? input.withText(expander.expand()) : input;
        uses = expander.uses();
        tree = parse(expanded);
    }

    JsonNode tree() {
        return tree;
    }

    Reading reading() {
        return input.reading();
    }

    static boolean isKnown(String text) {
        return !text.contains("{{") && !UNKNOWN_VARIABLE.matcher(text).find();
    }

    /** Refuses unknown text in a scalar, in the scalars of a list, or in the names of an object's fields. */
    void requireKnown(JsonNode value, String what) {
        requireKnown(value.asText(), draft.locationOf(value), what);
        if (value.isArray()) {
            value.forEach(item -> requireKnown(item.asText(), draft.locationOf(item), what));
        }
        value.fieldNames().forEachRemaining(name -> requireKnown(name, draft.locationOf(value), what));
    }

    void requireKnown(String text, SourceLocation location, String what) {
        if (text.contains("{{")) {
            throw location.fault(TEMPLATE);
        }
        Matcher unknown = UNKNOWN_VARIABLE.matcher(text);
        if (!unknown.find()) {
            return;
        }
        String name = unknown.group(2);
        String subject = what + " depends on the variable " + Text.quote(name);
        if (unknown.group(1).charAt(0) == NESTED_MARK) {
            throw location.fault(
                    subject + ", whose default has ${...} in it; containerlab expands only the form ${A:-$B}");
        }
        throw location.fault(subject + ", which is unset or empty and has no default; set it as for containerlab,"
                + " or write ${NAME:=default}");
    }

    /** Notes the variables by name only, because their values may be passwords. */
    void noteVariables() {
        uses.forEach((use, location) -> {
            String name = use.variable();
            switch (use.origin()) {
                case ENVIRONMENT ->
                    draft.remarks()
                            .assumed(location, "variable", name, "the lab has the value in netrel's environment");
                case DEFAULT ->
                    draft.remarks().assumed(location, "variable", name, "the default holds, as no value is set");
                case NOWHERE ->
                    draft.remarks()
                            .skipped(location, "variable", name, "no value is set, and the graph does not need one");
            }
        });
    }

    private JsonNode parse(InputFile expanded) {
        try {
            return expanded.tree();
        } catch (BadInputException fault) {
            if (input.text().contains("{{")) {
                throw input.fault(TEMPLATE);
            }
            List<String> unset = uses.keySet().stream()
                    .filter(use -> use.origin() == Origin.NOWHERE)
                    .map(Use::variable)
                    .toList();
            String message =
                    UNKNOWN_VARIABLE.matcher(String.valueOf(fault.getMessage())).replaceAll("\\${$2}");
            throw new BadInputException(
                    message + (unset.isEmpty() ? "" : "; these variables have no value: " + Text.quoteAll(unset)),
                    fault);
        }
    }
}
