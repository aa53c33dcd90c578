package io.netrel.format.calendar;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of a table of planned work, each with the titles that it goes by, the best first. */
enum NoticeColumn {
    CIRCUIT(
            "(affected|impacted|carrier|provider|vendor)?(circuit|cct|ckt)s?(ids?|no|number|ref|reference|affected)?",
            "cids?|(xmaintnote)?objectids?|serviceids?|leitung(sid|snummer)?|circuito"),
    LINK("(affected)?links?(ids?)?"),
    NODE("(affected)?nodes?(ids?)?"),
    RISK_GROUP("(riskgroup|srlg)s?(ids?)?"),
    START(
            "(planned|scheduled|window|maintenance|outage|work|dt)?(start|begin)(s|ing)?(at|time|datetime|dateandtime)?",
            "from|beginn|von|debut|inicio"),
    END(
            "(planned|scheduled|window|maintenance|outage|work|dt)?(end|finish|stop)(s|es|ing)?(at|time|datetime|dateandtime)?",
            "to|until|ende|bis|fin"),
    START_DATE("(planned|scheduled|window|maintenance)?(start|begin)date", "date|datum"),
    END_DATE("(planned|scheduled|window|maintenance)?(end|finish|stop)date"),
    ZONE("timezone|tz|zeitzone"),
    DESCRIPTION(
            "desc(ription)?|beschreibung", "summary|reason|subject|title|work", "details?|notes?|comments?|remarks?"),
    IMPACT("(expected|service)?impact"),
    STATUS("(maintenance|work)?(status|state)"),
    PROVIDER("provider|carrier|vendor|supplier|operator");

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Pattern> titles;

    NoticeColumn(String... titles) {
        this.titles = Stream.of(titles).map(Pattern::compile).toList();
    }

    /** Returns the positions of the titles that fit this column best. */
    List<Integer> positionsIn(List<String> plainTitles) {
        return titles.stream()
                .map(title -> IntStream.range(0, plainTitles.size())
                        .filter(i -> title.matcher(plainTitles.get(i)).matches())
                        .boxed()
                        .toList())
                .filter(positions -> !positions.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Returns a title's letters and digits in lower case, without accents, what is in brackets, and UTC. */
    static String plain(String title) {
        return Normalizer.normalize(title, Normalizer.Form.NFD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[(\\[][^(\\[]*[)\\]]|[^\\p{L}\\d]", "")
                .replaceFirst("(utc|gmt)\\d*$", "");
    }
}
