package io.netrel.event.feed;

import java.util.ArrayList;
import java.util.List;

/** Reduces the ways in which collectors write a gNMI path to one. */
final class GnmiPath {
    /** No model has a longer path to an interface's leaf, so a longer one is never examined. */
    static final int MAX_CHARS = 512;

    private GnmiPath() {}

    /**
     * Returns a path's steps: the names of its elements, and the positions in its flattened lists. Origins, modules and
     * keys are left out, and underscores become hyphens. So {@code /oc:/if:interface.2/oper_status} and
     * {@code interface/2/oper-status} both give {@code interface}, {@code 2} and {@code oper-status}.
     *
     * <p>A name that follows itself counts once, because some devices wrap a JSON value in the name of its element.
     */
    static List<String> steps(String path) {
        String text = withoutKeys(path).replace('_', '-');
        List<String> steps = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || text.charAt(i) == '/') {
                addElement(text.substring(start, i), steps);
                start = i + 1;
            } else if (text.charAt(i) == ':') {
                start = i + 1;
            }
        }
        return steps;
    }

    /** Returns the steps of a path, joined by slashes. */
    static String plain(String path) {
        List<String> steps = steps(path);
        return steps.size() == 1 ? steps.get(0) : String.join("/", steps);
    }

    static boolean isPosition(String step) {
        return TelemetrySamples.isNumber(step);
    }

    private static void addElement(String element, List<String> steps) {
        int dot = element.lastIndexOf('.');
        if (dot >= 0 && isPosition(element.substring(dot + 1))) {
            addName(element.substring(0, dot), steps);
            steps.add(element.substring(dot + 1));
        } else {
            addName(element, steps);
        }
    }

    private static void addName(String name, List<String> steps) {
        if (!name.isEmpty() && (steps.isEmpty() || !steps.get(steps.size() - 1).equals(name))) {
            steps.add(name);
        }
    }

    private static String withoutKeys(String path) {
        if (path.indexOf('[') < 0) {
            return path;
        }
        StringBuilder text = new StringBuilder();
        boolean inKey = false;
        for (int i = 0; i < path.length(); i++) {
            char c = path.charAt(i);
            inKey |= c == '[';
            if (!inKey) {
                text.append(c);
            }
            inKey &= c != ']';
        }
        return text.toString();
    }
}
