package io.netrel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Damaged copies of a sample, for fuzz tests. */
public final class Mutations {
    private static final List<String> PIECES = List.of(
            "\"",
            "'",
            "\\",
            "{",
            "}",
            "[",
            "]",
            "(",
            ")",
            "<",
            ">",
            ",",
            ";",
            ":",
            "=",
            " ",
            "\t",
            "\n",
            "\r",
            "#",
            "%",
            "-",
            "&a",
            "*a",
            "0",
            "null",
            "true",
            "[]",
            "{}",
            "\"\"",
            "-1",
            "1e999",
            "1e-99999999999",
            "NaN",
            "99999999999999999999",
            "\u0000",
            "\u00e9",
            "\ud83d\ude00");
    private static final Pattern TOKEN = Pattern.compile("\"[^\"\\n]*\"|[\\w.-]+");

    private Mutations() {}

    public static byte[] of(String sample, Random random) {
        StringBuilder text = new StringBuilder(sample);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + random.nextInt(30));
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            Matcher token = TOKEN.matcher(text.toString());
            switch (random.nextInt(8)) {
                case 0 -> text.delete(at, end);
                case 1 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
                case 2 -> text.setLength(at);
                case 3, 4 -> text.insert(at, piece);
                default -> {
                    if (token.find(at)) {
                        text.replace(token.start(), token.end(), piece);
                    }
                }
            }
        }
        byte[] bytes = text.toString().getBytes(UTF_8);
        if (bytes.length > 0 && random.nextInt(10) == 0) {
            bytes[random.nextInt(Math.min(bytes.length, random.nextBoolean() ? 4 : bytes.length))] =
                    (byte) random.nextInt();
        }
        return bytes;
    }
}
