package io.netrel.format.calendar;

import io.netrel.model.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A VCALENDAR, a VEVENT or the like. A line is parsed when it is asked for, so one that nobody needs may be bad. */
final class Component {
    private record Line(String name, String text) {}

    private final String name;
    private final int firstLine;
    private final List<Line> lines = new ArrayList<>();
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
        lines.add(new Line(propertyName, text));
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
        return lines.stream()
                .filter(line -> line.name().equals(propertyName))
                .map(line -> Property.parse(propertyName, line.text()))
                .toList();
    }

    /** Returns a property that may come only once, unless it says the same again. */
    Optional<Property> one(String propertyName) {
        List<Property> found = all(propertyName).stream().distinct().toList();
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
