package io.netrel.format.reader.planning;

import io.netrel.format.Remark;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.MergingFormat;
import io.netrel.format.reader.planning.GnpySheet.Kind;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.LinkField;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads GNPy's sheets Nodes and Links from a workbook or from a folder of text files, or Links alone. */
final class GnpySheetFormat implements MergingFormat {
    private static final Pattern TITLE = Pattern.compile("(?i)node[\\h_]*+z|trx type");
    private static final Pattern NODES_TITLES =
            Pattern.compile("(?im)^\\W*+City\\W++State\\W++Country\\W++Region\\W++Latitude\\W++Longitude\\W*+(Type|$)");
    private static final Set<LinkField> OWN_FIELDS = Set.of(LinkField.FROM, LinkField.TO, LinkField.LENGTH_KM);

    @Override
    public String name() {
        return "gnpy-sheets";
    }

    @Override
    public boolean recognises(InputFile input) {
        // A user who says where the ends or the lengths are reads the sheet as a plain table.
        if (input.reading().columns().keySet().stream()
                .flatMap(field -> LinkField.match(field).stream())
                .anyMatch(match -> OWN_FIELDS.contains(match.field()))) {
            return false;
        }
        if (input.isWorkbook()) {
            return mainSheet(input)
                    .flatMap(name -> GnpySheet.of(input, input.sheet(name)))
                    .filter(sheet -> sheet.kind() != Kind.NODES)
                    .isPresent();
        }
        boolean hasNodesTitles = NODES_TITLES.matcher(input.head()).find();
        return (hasNodesTitles || TITLE.matcher(input.head()).find())
                && !input.isTree()
                && !input.isXml()
                && !input.isLabTemplate()
                && GnpySheet.of(input, input.grid())
                        .filter(sheet -> hasNodesTitles || sheet.kind() != Kind.NODES)
                        .isPresent();
    }

    @Override
    public void readAll(List<InputFile> inputs, TopologyDraft draft) {
        Map<Kind, GnpySheet> sheets = new EnumMap<>(Kind.class);
        for (InputFile input : inputs) {
            for (GnpySheet sheet : sheetsOf(input)) {
                if (sheet.kind() == Kind.OTHER) {
                    input.note(Remark.Kind.SKIPPED, "not using this sheet of equipment or services");
                } else if (sheets.putIfAbsent(sheet.kind(), sheet) != null) {
                    throw input.fault("it is a second GNPy sheet of its kind; keep one network in a folder");
                }
            }
        }
        GnpySheet links = sheets.get(Kind.LINKS);
        if (links == null) {
            throw inputs.get(0)
                    .fault("it is GNPy's sheet of " + (sheets.isEmpty() ? "equipment or services" : "nodes")
                            + ", which has no links; name the whole workbook, or a folder with the sheets Nodes and"
                            + " Links as CSV");
        }
        List<GnpySpan> spans = GnpySpan.readAll(links, draft);
        new GnpySites(spans, sheets.get(Kind.NODES), draft).addNodesAndLinks();
    }

    private static List<GnpySheet> sheetsOf(InputFile input) {
        List<GnpySheet> sheets = new ArrayList<>();
        Optional<String> main = mainSheet(input);
        sheets.add(GnpySheet.of(input, main.isPresent() ? input.sheet(main.get()) : input.grid())
                .orElseThrow(() -> input.fault("it is not one of GNPy's sheets: Links has the titles Node A, Node Z"
                        + " and lineic att, and Nodes has City")));
        List<String> unused = new ArrayList<>(input.sheetNames());
        main.ifPresent(unused::remove);
        sheetNamed(input, "Nodes")
                .filter(unused::contains)
                .ifPresent(name -> GnpySheet.of(input, input.sheet(name))
                        .filter(sheet -> sheet.kind() == Kind.NODES)
                        .ifPresent(sheet -> {
                            sheets.add(sheet);
                            unused.remove(name);
                        }));
        if (!unused.isEmpty()) {
            input.note(Remark.Kind.SKIPPED, "not using the sheets " + Text.quoteAll(unused));
        }
        return sheets;
    }

    /** Returns the sheet of a workbook that the user names, else Links, else the only one or Service. */
    private static Optional<String> mainSheet(InputFile input) {
        List<String> names = input.sheetNames();
        return Optional.ofNullable(input.reading().sheet())
                .filter(any -> input.isWorkbook())
                .or(() -> sheetNamed(input, "Links"))
                .or(() -> names.size() == 1 ? Optional.of(names.get(0)) : sheetNamed(input, "Service"));
    }

    private static Optional<String> sheetNamed(InputFile input, String wanted) {
        return input.sheetNames().stream()
                .filter(name -> name.strip().equalsIgnoreCase(wanted))
                .findFirst();
    }
}
