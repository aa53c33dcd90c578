package io.netrel.format.calendar;

import io.netrel.model.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A VCALENDAR, a VEVENT or the like. A line is parsed when it is asked for, so one that nobody needs may be bad. */
final class Component {
    private final String name;
    private final int firstLine;
    private final Map<String, Set<String>> lines = new HashMap<>();
    private final Map<String, List<Property>> parsed = new HashMap<>();
    private final List<Component> children = new ArrayList<>();
    private @Nullable String damage;

    Component(String name, int firstLine) {
        this.name = name;
        this.firstLine = firstLine;
    }

    String name() {
        return name;
    }

    int firstLine() {
        return firstLine;
    }

    void addLine(String propertyName, String text) {
        lines.computeIfAbsent(propertyName, any -> new LinkedHashSet<>()).add(text);
    }

    /** Takes over from another component those of these properties that this one lacks. */
    void inherit(Component other, List<String> propertyNames) {
        for (String propertyName : propertyNames) {
            lines.putIfAbsent(propertyName, other.lines.getOrDefault(propertyName, Set.of()));
        }
    }

    boolean has(String propertyName) {
        return !lines.getOrDefault(propertyName, Set.of()).isEmpty();
    }

    void addChild(Component child) {
        children.add(child);
    }

    /** Records the first reason why the component cannot be trusted. */
    void markDamaged(String reason) {
        damage = damage == null ? reason : damage;
    }

    void checkWhole() {
        if (damage != null) {
            throw new BadInputException(damage);
        }
    }

    List<Component> children() {
        return children;
    }

    List<Property> all(String propertyName) {
        return parsed.computeIfAbsent(
                propertyName,
                any -> lines.getOrDefault(propertyName, Set.of()).stream()
                        .map(line -> Property.parse(propertyName, line))
                        .distinct()
                        .toList());
    }

    /** Returns a property that may come only once, unless it says the same again. */
    Optional<Property> one(String propertyName) {
        List<Property> found = all(propertyName);
        if (found.size() > 1) {
            throw new BadInputException(propertyName + " comes " + found.size() + " times, and may come only once");
        }
        return found.stream().findFirst();
    }

    Property required(String propertyName) {
        return one(propertyName).orElseThrow(() -> new BadInputException(propertyName + " is missing"));
    }

    /** Returns the text of a property that may come only once, or empty text. */
    String text(String propertyName) {
        return one(propertyName).map(Property::text).orElse("");
    }
}
