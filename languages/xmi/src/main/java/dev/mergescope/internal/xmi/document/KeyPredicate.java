package dev.mergescope.internal.xmi.document;

import dev.mergescope.internal.xmi.xml.Edition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of a path that picks an element by its keys, such as {@code [name='a',tags=['p','q']]}. */
record KeyPredicate(Map<String, List<String>> keys, Edition edition) {
    private static final String QUOTED = "'[^']*+'|\"[^\"]*+\"";
    private static final Pattern VALUE = Pattern.compile(QUOTED);
    private static final Pattern KEY = Pattern.compile("([^=,\\[]++)=(" + QUOTED + "|null|\\[[^\\]]*+])");

    static KeyPredicate parse(String text, Edition edition) {
        Map<String, List<String>> keys = new HashMap<>();
        for (Matcher key = KEY.matcher(text); key.find(); ) {
            if (edition == Edition.CURRENT || !key.group(2).startsWith("[")) {
                keys.put(
                        key.group(1),
                        VALUE.matcher(key.group(2))
                                .results()
                                .map(quoted -> ModelPaths.decode(quoted.group()
                                        .substring(1, quoted.group().length() - 1)))
                                .toList());
            }
        }
        return new KeyPredicate(keys, edition);
    }

    /** A key at its default value is not written. Without a metamodel that may be any value, but not any name. */
    @Nullable
    ModelItem firstAmong(List<ModelItem> items) {
        return Stream.concat(
                        items.stream().filter(item -> fits(item, false)),
                        items.stream()
                                .filter(item -> edition == Edition.CURRENT && item.eClass == null && fits(item, true)))
                .findFirst()
                .orElse(null);
    }

    private boolean fits(ModelItem item, boolean anyDefault) {
        return keys.entrySet().stream().allMatch(key -> {
            String name = key.getKey();
            String wanted = String.join(" ", key.getValue());
            String actual = edition == Edition.FIRST ? item.text(name) : String.join(" ", Values.orDefault(item, name));
            return actual.equals(wanted)
                    || (actual.isEmpty() && (wanted.matches("0|false") || (anyDefault && !name.equals("name"))));
        });
    }
}
