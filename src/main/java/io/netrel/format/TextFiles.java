package io.netrel.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads users' files up to a size limit, and decodes them whatever their encoding and line breaks are. */
public final class TextFiles {
    private static final Pattern XML_ENCODING = Pattern.compile("<\\?xml[^>]{0,80}encoding=[\"']([\\w.-]+)");

    private TextFiles() {}

    /** Reads and {@link #decode decodes} a file of at most {@code maxBytes}. */
    public static String read(Path file, int maxBytes, Consumer<String> notes) {
        return decode(file, bytes(file, maxBytes), null, notes);
    }

    public static byte[] bytes(Path file, int maxBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            return bytes(file, in, maxBytes);
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException(file + ": permission denied", e);
        } catch (IOException e) {
            throw new BadInputException(file + ": " + (Files.isDirectory(file) ? "it is a folder" : e.getMessage()), e);
        }
    }

    public static byte[] bytes(Object name, InputStream in, int maxBytes) throws IOException {
        byte[] bytes = in.readNBytes(maxBytes + 1);
        if (bytes.length > maxBytes) {
            throw new BadInputException(name + " is larger than the limit of " + (maxBytes >> 20) + " MiB");
        }
        return bytes;
    }

    /**
     * Returns the text without a byte-order mark, and with a line feed for every line break.
     *
     * <p>The encoding is the Unicode encoding that the first bytes show, else {@code encoding}, else UTF-8. If that
     * last guess fails, it is the one in an XML declaration, else windows-1252.
     *
     * @param name the name of the input in messages
     * @param notes receives a note if windows-1252 had to be assumed
     */
    public static String decode(Object name, byte[] bytes, @Nullable String encoding, Consumer<String> notes) {
        Charset detected = detectUnicode(bytes);
        Charset charset = detected != null ? detected : encoding != null ? charset(encoding) : UTF_8;
        ByteBuffer input = ByteBuffer.wrap(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(input).toString();
        } catch (CharacterCodingException e) {
            long line = 1
                    + IntStream.range(0, input.position())
                            .filter(i -> bytes[i] == '\n')
                            .count();
            String location = name + ", line " + line + ": the text is not " + charset;
            if (detected != null || encoding != null) {
                throw new BadInputException(location + "; save it again as UTF-8", e);
            }
            text = decodeWithCodePage(bytes, location, notes);
        }
        // Each pattern runs only where it can match, since a search of a large file takes a second.
        text = text.startsWith("\uFEFF") ? text.replaceFirst("\uFEFF+", "") : text;
        text = text.indexOf('\u001a') < 0 ? text : text.replaceFirst("\u001a\\s*\\z", "");
        if (text.chars().anyMatch(c -> c < '\t')) {
            throw new BadInputException(name + ": it is not text; save it as xlsx, CSV or YAML");
        }
        return text.contains("\r\r")
                ? text.replaceAll("\r+\n|\r", "\n")
                : text.replace("\r\n", "\n").replace('\r', '\n');
    }

    private static String decodeWithCodePage(byte[] bytes, String location, Consumer<String> notes) {
        String western = new String(bytes, charset("windows-1252"));
        Matcher declared = XML_ENCODING.matcher(western);
        if (declared.lookingAt() && !declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")) {
            try {
                return new String(bytes, charset(declared.group(1)));
            } catch (BadInputException unknown) {
                throw unknown.at(location + ", and its XML declaration is wrong");
            }
        }
        // Refuse a file that is UTF-8 but for a few bytes, because a code page would garble all its other names.
        String asUtf8 = new String(bytes, UTF_8);
        if (asUtf8.chars().filter(c -> c > 127).map(c -> c == '\uFFFD' ? -1 : 1).sum() > 0) {
            throw new BadInputException(
                    location + ", though most of the file is; correct that line, or give --encoding");
        }
        notes.accept(
                location + ", so it is read as windows-1252; if names look wrong, save it as UTF-8 or give --encoding");
        return western;
    }

    /**
     * Detects a Unicode encoding from the byte-order mark, or from the zero byte that UTF-16 has in a first character
     * that is ASCII. Returns null if there is neither.
     */
    private static @Nullable Charset detectUnicode(byte[] bytes) {
        if (bytes.length < 4) {
            return null;
        }
        int start = ByteBuffer.wrap(bytes).getInt();
        if (start == 0xFFFE0000 || start == 0xFEFF) {
            return charset(start == 0xFEFF ? "UTF-32BE" : "UTF-32LE");
        } else if (start >>> 16 == 0xFFFE || (bytes[0] != 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        } else if (start >>> 16 == 0xFEFF || (bytes[0] == 0 && bytes[1] != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return start >>> 8 == 0xEFBBBF ? UTF_8 : null;
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("unknown encoding " + Text.quote(name) + "; try one such as windows-1256", e);
        }
    }
}
