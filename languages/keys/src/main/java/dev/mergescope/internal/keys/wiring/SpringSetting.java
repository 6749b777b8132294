package dev.mergescope.internal.keys.wiring;

import dev.mergescope.internal.keys.tree.FileParser;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What makes Spring depart from its usual rules. It counts for the whole repository, as modules share settings. */
enum SpringSetting {
    NAME_GENERATOR("BeanNameGenerator"),
    OVERRIDING("(?i)allow[-_]?bean[-_]?definition[-_]?overriding\\W{1,9}true"),
    PATH_PREFIXES("addPathPrefix|setPathPrefixes|extends RequestMappingHandlerMapping"),
    OWN_STEREOTYPES("@(?:Component|Service|Repository|(?:Rest)?Controller)\\b[^;]{0,400}@interface");

    static final Pattern FILE = Pattern.compile("(?:.*/)?(?:application|bootstrap)[^/]*\\.(?:properties|ya?ml)");
    static final FileParser<List<Wire>> PARSER =
            new FileParser.Marked<>(OVERRIDING.mark, (path, text) -> Optional.of(wiresIn(text)));

    private final Pattern mark;

    SpringSetting(String mark) {
        this.mark = Pattern.compile(mark);
    }

    static List<Wire> wiresIn(String text) {
        return Stream.of(values())
                .filter(setting -> setting.mark.matcher(text).find())
                .map(setting -> new Wire(Wire.Sort.SETTING, setting.name(), "", "", 1))
                .toList();
    }
}
