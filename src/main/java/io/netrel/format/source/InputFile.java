package io.netrel.format.source;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.Reading;
import io.netrel.format.Remark;
import io.netrel.format.TextFiles;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.table.CellGrid;
import io.netrel.model.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One input file, and its content as text, as a tree or as a grid. Each form is parsed on first use. */
public final class InputFile {
    public static final int MAX_FILE_BYTES = 128 << 20;
    /** How to get a readable file from a Go template. */
    public static final String RENDER_TEMPLATE = "name the file that containerlab deploy --export-rendered FILE writes";

    private static final int MAX_HEAD_LINE_CHARS = 16_384;
    private static final Pattern TREE_START =
            Pattern.compile("[{\\[]|---|%YAML|[\"']?[A-Za-z_][\\w-]*[\"']? *:(\\s*$| +[^,;\\t]*$| +[{\\[\"'])");
    private static final Pattern TOPOLOGY_KEY = Pattern.compile("(?m)^\\s*(links|nodes|topology|inventory|targets) *:");
    private static final Pattern LAB_KEY = Pattern.compile("(?m)^topology *:\\h*+($|[{#&$])");

    private final Path path;
    private final String name;
    private final Reading reading;
    private final byte[] bytes;
    private final TopologyDraft draft;
    private boolean isFromFolder;
    private @Nullable String text;
    private @Nullable JsonNode tree;
    private @Nullable CellGrid grid;
    private @Nullable XlsxParser workbook;
    private @Nullable XmlElement xml;
    private @Nullable String head;
    private @Nullable Boolean isTree;

    private InputFile(Path path, Reading reading, byte[] bytes, TopologyDraft draft) {
        this.path = path;
        name = path.toString();
        this.reading = reading;
        this.bytes = bytes;
        this.draft = draft;
    }

    /** Opens a file. It refuses one that is empty, or of a kind that netrel knows and cannot read. */
    public static InputFile open(Path path, Reading reading, TopologyDraft draft) {
        draft.addFile(path);
        InputFile input = new InputFile(path, reading, TextFiles.bytes(path, MAX_FILE_BYTES), draft);
        BinaryKinds.of(input).ifPresent(input::refuse);
        if (input.isWorkbook()) {
            return input;
        }
        if (input.text().isBlank()) {
            throw input.fault("the file is empty");
        }
        // A user who names the format or the columns knows better than the signs of a kind of text.
        if (reading.format() == null && reading.columns().isEmpty()) {
            TextKinds.of(input).ifPresent(input::refuse);
        }
        return input;
    }

    /** Wraps the content of a file that is no topology. */
    public static InputFile of(Path path, byte[] bytes) {
        return new InputFile(path, Reading.PLAIN, bytes, new TopologyDraft(path.toString()));
    }

    private void refuse(UnreadableKind kind) {
        throw fault(kind.message());
    }

    /** Returns this file with other text, such as its own with the variables expanded. */
    public InputFile withText(String otherText) {
        InputFile other = new InputFile(path, reading, bytes, draft);
        other.text = otherText;
        return other;
    }

    /** Opens a file, or the files in a folder as {@link Folders#filesIn} lists them. */
    public static List<InputFile> openAll(Path path, Reading reading, TopologyDraft draft) {
        if (!Files.isDirectory(path)) {
            return List.of(open(path, reading, draft));
        }
        draft.addFile(path);
        List<InputFile> inputs = new ArrayList<>();
        long size = 0;
        for (Path file : Folders.filesIn(path)) {
            InputFile input = open(file, reading, draft);
            input.isFromFolder = true;
            inputs.add(input);
            size += input.bytes.length;
            if (size > MAX_FILE_BYTES) {
                throw new BadInputException(
                        path + ": its files are larger than the limit of " + (MAX_FILE_BYTES >> 20) + " MiB");
            }
        }
        return inputs;
    }

    /** Returns true if the user named the file's folder and not the file. */
    public boolean isFromFolder() {
        return isFromFolder;
    }

    public Path path() {
        return path;
    }

    public Reading reading() {
        return reading;
    }

    byte[] bytes() {
        return bytes;
    }

    public boolean isWorkbook() {
        return bytes.length > 4 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3 && bytes[3] == 4;
    }

    /** Returns the text with a line feed for every line break. It is empty for a workbook. */
    public String text() {
        if (text == null) {
            text = isWorkbook()
                    ? ""
                    : TextFiles.decode(
                            path,
                            bytes,
                            reading.encoding(),
                            note -> draft.remarks().add(Remark.Kind.ASSUMED, note));
        }
        return text;
    }

    /** Returns the first lines that are neither blank nor comments, for recognising the format. */
    public String head() {
        if (head == null) {
            head = text().lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith("//"))
                    .limit(40)
                    .map(line -> line.substring(0, Math.min(line.length(), MAX_HEAD_LINE_CHARS)))
                    .collect(Collectors.joining("\n"));
        }
        return head;
    }

    public boolean hasExtension(String... extensions) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        return Stream.of(extensions).anyMatch(extension -> name.endsWith("." + extension));
    }

    /**
     * Returns true if the file looks like JSON or YAML. The title above a table may have a colon too, so a first line
     * such as {@code key:} counts only with a YAML or JSON extension. Other YAML needs a key such as {@code links}.
     */
    public boolean isTree() {
        if (isTree == null) {
            String first = head().lines().findFirst().orElse("");
            isTree = !isLabTemplate()
                    && (first.startsWith("{")
                            || (TREE_START.matcher(first).lookingAt() && hasExtension("yaml", "yml", "json"))
                            || (!isXml() && TOPOLOGY_KEY.matcher(text()).find()));
        }
        return isTree;
    }

    /**
     * Returns true for a containerlab file with variables or template actions. It is not a {@link #isTree tree}, because
     * it need not be YAML until they are expanded.
     */
    public boolean isLabTemplate() {
        return (text().contains("$") || text().contains("{{"))
                && !isXml()
                && LAB_KEY.matcher(text()).find();
    }

    /**
     * Returns the content as JSON or YAML. Every scalar but null is text, so that ids such as no, 010 and 1e3 stay as
     * written.
     */
    public JsonNode tree() {
        if (tree == null) {
            tree = parseTree();
        }
        return tree;
    }

    public boolean isXml() {
        return head().startsWith("<");
    }

    /** Returns the root element of an XML file. */
    public XmlElement xml() {
        if (xml == null) {
            xml = XmlTreeParser.parse(this);
        }
        return xml;
    }

    /** Returns the file's name without its extension, and without the {@code .clab} before it. */
    public static String baseName(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)(\\.clab)?\\.[a-z0-9]+$", "");
    }

    public CellGrid grid() {
        if (grid == null) {
            grid = isWorkbook() ? workbook().chosenSheet() : DelimitedTextParser.parse(this);
        }
        return grid;
    }

    /** Returns the names of a workbook's sheets. Text has none. */
    public List<String> sheetNames() {
        return isWorkbook() ? workbook().sheetNames() : List.of();
    }

    /** Returns the sheet with one of the {@link #sheetNames}. */
    public CellGrid sheet(String sheetName) {
        return workbook().sheet(sheetName);
    }

    /** Returns the date that the number 0 means in a workbook's cell. */
    public LocalDate dayZero() {
        return isWorkbook() && workbook().isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    }

    private XlsxParser workbook() {
        if (workbook == null) {
            workbook = new XlsxParser(this);
        }
        return workbook;
    }

    public SourceLocation locationOf(int line) {
        return new SourceLocation(name, isWorkbook() ? "row" : "line", line);
    }

    /** Adds a remark on the file as a whole. */
    public void note(Remark.Kind kind, String message) {
        draft.remarks().add(kind, path + ": " + message);
    }

    public BadInputException fault(String message) {
        return new BadInputException(path + ": " + message);
    }

    /** Tries JSON where the name or the first character suggests it, and falls back to YAML unless both do. */
    private JsonNode parseTree() {
        if (head().startsWith("{") || hasExtension("json")) {
            try {
                return new JsonTreeParser(this, draft).parse();
            } catch (BadInputException notJson) {
                if (hasExtension("json") && head().startsWith("{")) {
                    throw notJson;
                }
            }
        }
        return new YamlTreeParser(this, draft).parse();
    }
}
