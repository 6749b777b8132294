package dev.mergescope.internal.xmi.document;

import dev.mergescope.internal.xmi.document.DocumentBuilder.Written;
import dev.mergescope.internal.xmi.document.ModelItem.Identity;
import dev.mergescope.internal.xmi.xml.Edition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the attributes that hold references from those that hold values, where no metamodel does. */
final class ReferenceGuess {
    private static final Set<String> PROSE = ToolVocabulary.words("prose");
    private static final Set<String> MOSTLY_PROSE = ToolVocabulary.words("mostly prose");

    private static final Set<String> ARCHI = ToolVocabulary.words("archi references");
    private static final Set<String> UML = ToolVocabulary.words("uml references");
    private static final Set<String> MORE_UML = ToolVocabulary.words("more uml references");

    private static final Set<String> NOTATION = Set.of("element", "source", "target");
    /** Attributes that quote an identifier without referring to its element. */
    private static final Pattern QUOTING = Pattern.compile(".*(Id|ID|Identifier|Value|Name)|sid|uuid|guid");

    private static final Pattern FILE_AND_FRAGMENT = Pattern.compile("[^#]*\\w\\.[A-Za-z]\\w*+#.+");

    private final Document document;
    /** By type and attribute, how many values name elements of the file, and how many do not. */
    private final Map<String, int[]> votes = new HashMap<>();

    private final List<Written> written;
    private final Map<String, Boolean> namesAnElement = new HashMap<>();
    private boolean underscoredIdentifiers;

    /** If all are generated, a word such as {@code _uuid} is none of them. */
    private boolean shapeless;

    ReferenceGuess(Document document, List<Written> written) {
        this.document = document;
        this.written = written;
        if (document.dialect.isArchi() || document.dialect == XmlDialect.BPMN) {
            return;
        }
        for (Written each : written) {
            if (each.item().identity == Identity.IDENTIFIER) {
                String identifier = each.item().handle.anchor();
                underscoredIdentifiers |= identifier.startsWith("_");
                shapeless |= !Keys.isGenerated(identifier);
            }
        }
        if (shapeless) {
            written.forEach(this::vote);
        }
    }

    static boolean isProse(String feature) {
        return PROSE.contains(feature);
    }

    /** The entries of a list, without the type that may stand before each. */
    static List<String> targets(String value) {
        return targets(value, type -> {});
    }

    static List<String> targets(String value, Consumer<String> types) {
        if (value.indexOf(' ') < 0) {
            return value.isEmpty() ? List.of() : List.of(value);
        }
        List<String> targets = new ArrayList<>();
        String[] words = value.split(" ", -1);
        for (int at = 0; at < words.length; at++) {
            boolean type = at + 1 < words.length
                    && words[at].contains(":")
                    && !words[at].contains("#")
                    && words[at + 1].contains("#");
            if (type) {
                types.accept(words[at]);
            } else if (!words[at].isEmpty()) {
                targets.add(words[at]);
            }
        }
        return targets;
    }

    private void vote(Written each) {
        for (int index = 0; index < each.xml().attributeCount(); index++) {
            String name = each.xml().attributeName(index);
            if (!isProse(name) && name.indexOf(':') < 0) {
                boolean names =
                        targets(each.xml().attributeValue(index)).stream().anyMatch(this::isInFile);
                votes.computeIfAbsent(each.item().handle.type() + " " + name, key -> new int[2])[names ? 0 : 1]++;
            }
        }
    }

    boolean isReference(ModelItem item, String name, String value) {
        if (document.dialect.isArchi()) {
            return ARCHI.contains(name);
        }
        if (value.isEmpty() || isProse(name)) {
            return MOSTLY_PROSE.contains(name) && isUnmistakable(value);
        }
        String type = item.handle.type();
        if (isReferenceOfTool(type, name, value)) {
            return true;
        }
        boolean shaped = targets(value).stream().allMatch(target -> looksLikeTarget(name, target));
        return (shaped && !value.isBlank()) || (!votes.isEmpty() && wonVote(type, name, value));
    }

    private boolean isReferenceOfTool(String type, String name, String value) {
        if (type.startsWith("uml:") && document.edition == Edition.CURRENT && MORE_UML.contains(name)) {
            // Other UML tools keep free text in attributes of these names.
            return targets(value).stream().allMatch(Keys::isGenerated);
        }
        return name.startsWith("base_")
                || (type.startsWith("uml:") && UML.contains(name))
                || (type.startsWith("notation:") && NOTATION.contains(name));
    }

    private boolean isUnmistakable(String value) {
        if (value.indexOf('#') < 0) {
            return value.startsWith("//@");
        }
        return targets(value).stream().allMatch(target -> {
            int hash = target.indexOf('#');
            return hash == 0
                    ? isInFile(target) || Keys.isGenerated(target.substring(1))
                    : hash > 0 && ModelPaths.isModel(target.substring(0, hash));
        });
    }

    /** A number can equal an identifier by chance, so for numbers the vote must be unanimous. */
    private boolean wonVote(String type, String name, String value) {
        int[] count = votes.getOrDefault(type + " " + name, new int[2]);
        if (count[0] == 0 || type.startsWith("uml:Literal") || type.startsWith("notation:")) {
            return false;
        }
        return value.chars().allMatch(Character::isDigit) ? count[1] == 0 : count[0] >= count[1];
    }

    private boolean looksLikeTarget(String name, String target) {
        int hash = target.indexOf('#');
        if (hash > 0) {
            return !target.startsWith("http")
                    && FILE_AND_FRAGMENT.matcher(target).matches();
        }
        String fragment = target.substring(hash + 1);
        if (fragment.startsWith("/")) {
            return hash == 0 || fragment.contains("/@") || (fragment.matches("/\\d*") && isInFile(fragment));
        }
        if (hash == 0) {
            return isInFile(fragment)
                    || Keys.isGenerated(fragment)
                    || (document.dialect == XmlDialect.CAPELLA && !fragment.matches("\\p{XDigit}{6}|"));
        }
        return looksLikeIdentifier(name, fragment);
    }

    private boolean looksLikeIdentifier(String name, String fragment) {
        boolean underscored =
                underscoredIdentifiers && fragment.startsWith("_") && (shapeless || Keys.isGenerated(fragment));
        return (underscored || Keys.isGenerated(fragment))
                && !QUOTING.matcher(name).matches()
                && (isInFile(fragment) || (underscored && (document.edition == Edition.FIRST || namesAnElement(name))));
    }

    /** The shape of an identifier is not enough: tools make up the same for the files and records that they keep. */
    private boolean namesAnElement(String attribute) {
        return namesAnElement.computeIfAbsent(
                attribute,
                name -> written.stream()
                        .flatMap(each -> Stream.ofNullable(each.xml().attribute(name)))
                        .flatMap(value -> targets(value).stream())
                        .anyMatch(this::isInFile));
    }

    private boolean isInFile(String target) {
        return document.find(target.startsWith("#") ? target.substring(1) : target) != null;
    }
}
