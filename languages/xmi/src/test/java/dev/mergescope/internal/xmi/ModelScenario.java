package dev.mergescope.internal.xmi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A base, what each side does to it, and the findings to expect. Edits go to the side that was named last. */
final class ModelScenario {
    final String name;
    final Map<String, String> base;
    final Map<String, String> left;
    final Map<String, String> right;
    final List<String> expected = new ArrayList<>();
    private Map<String, String> side;

    ModelScenario(String name, Map<String, String> base) {
        this.name = name;
        this.base = base;
        this.left = new TreeMap<>(base);
        this.right = new TreeMap<>(base);
        this.side = left;
    }

    ModelScenario andRight() {
        side = right;
        return this;
    }

    /** Replaces the text in the one file that has it. */
    ModelScenario replace(String from, String to) {
        List<String> paths = side.keySet().stream()
                .filter(path -> side.get(path).contains(from))
                .toList();
        assertThat(paths).as(from).hasSize(1);
        return write(paths.get(0), side.get(paths.get(0)).replace(from, to));
    }

    ModelScenario after(String text, String line) {
        return replace(text + "\n", text + "\n" + line + "\n");
    }

    ModelScenario write(String path, String text) {
        side.put(path, text);
        return this;
    }

    ModelScenario copy(String from, String to) {
        return write(to, side.get(from));
    }

    ModelScenario move(String from, String to) {
        return copy(from, to).delete(from);
    }

    ModelScenario delete(String path) {
        assertThat(side.remove(path)).as(path).isNotNull();
        return this;
    }

    /** A level and a message, in which three dots stand for any text. */
    ModelScenario gives(String finding) {
        expected.add(finding);
        return this;
    }
}
