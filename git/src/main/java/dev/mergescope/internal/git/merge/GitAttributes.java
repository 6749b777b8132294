package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.GitRepository;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.attributes.Attribute;
import org.eclipse.jgit.attributes.AttributesRule;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.util.QuotedString;

/** Tells a path's attributes from {@code info/attributes} and the {@code .gitattributes} files of one commit. */
final class GitAttributes {
    static final String TEXT = "text";
    static final String BINARY = "binary";
    static final String UNION = "union";

    private static final String MACRO = "[attr]";
    private static final Pattern NAME = Pattern.compile("[\\w.][-\\w.]*");
    private static final Pattern LINE =
            Pattern.compile("\\s*(\"(?:[^\"\\\\]|\\\\.)*+\"|[^\\s#!]\\S*+)\\s*(.*)", Pattern.DOTALL);

    private final GitRepository repository;
    private final Trees trees;
    private final TreeEntry root;
    private final List<AttributesRule> overrides;

    /** By folder, the rules of its own file. Nothing if the clone lacks that file. */
    private final Map<String, Optional<List<AttributesRule>>> rules = new HashMap<>();

    private final Map<String, List<Attribute>> macros = new HashMap<>();

    GitAttributes(GitRepository repository, Trees trees, TreeEntry root) {
        this.repository = repository;
        this.trees = trees;
        this.root = root;
        Path info = repository.jgit().getCommonDirectory().toPath().resolve(Constants.INFO_ATTRIBUTES);
        try {
            overrides = Files.isRegularFile(info) ? parse(Files.readAllBytes(info)) : List.of();
        } catch (IOException e) {
            throw repository.unreadable(e);
        }
        for (List<AttributesRule> file : List.of(overrides, rulesOf("").orElse(List.of()))) {
            file.stream()
                    .filter(rule -> rule.getPattern().startsWith(MACRO))
                    .forEach(rule ->
                            macros.putIfAbsent(rule.getPattern().substring(MACRO.length()), rule.getAttributes()));
        }
        macros.putIfAbsent(BINARY, new AttributesRule(BINARY, "-diff -merge -text").getAttributes());
    }

    /** The driver's name, or nothing if the clone lacks a file that could set it. */
    Optional<String> mergeDriver(String path) {
        return find(path, Constants.ATTR_MERGE).map(merge -> switch (merge.getState()) {
            case SET, UNSPECIFIED -> TEXT;
            case UNSET -> BINARY;
            case CUSTOM -> merge.getValue();
        });
    }

    /** Whether the file is compared as bytes, whatever it holds. */
    boolean isBinaryToDiff(String path) {
        return find(path, Constants.ATTR_DIFF)
                .filter(diff -> diff.getState() == Attribute.State.UNSET)
                .isPresent();
    }

    private Optional<Attribute> find(String path, String name) {
        Map<String, Attribute> found = new HashMap<>();
        match(overrides, path, found);
        for (String folder = path; !folder.isEmpty() && !found.containsKey(name); ) {
            folder = Trees.parent(folder);
            Optional<List<AttributesRule>> file = rulesOf(folder);
            if (file.isEmpty()) {
                return Optional.empty();
            }
            match(file.get(), path.substring(folder.length()), found);
        }
        return Optional.of(found.getOrDefault(name, new Attribute(name, Attribute.State.UNSPECIFIED)));
    }

    private void match(List<AttributesRule> file, String path, Map<String, Attribute> found) {
        for (AttributesRule rule : file) {
            if (!rule.getPattern().startsWith(MACRO) && rule.isMatch(path, false)) {
                assign(rule.getAttributes(), found);
            }
        }
    }

    /** Attributes come in falling precedence, so the first value stays. */
    private void assign(List<Attribute> attributes, Map<String, Attribute> found) {
        for (Attribute attribute : reversed(attributes)) {
            if (found.putIfAbsent(attribute.getKey(), attribute) == null
                    && attribute.getState() == Attribute.State.SET) {
                assign(macros.getOrDefault(attribute.getKey(), List.of()), found);
            }
        }
    }

    private Optional<List<AttributesRule>> rulesOf(String folder) {
        return rules.computeIfAbsent(folder, key -> {
            TreeEntry file = trees.find(root, folder + Constants.DOT_GIT_ATTRIBUTES);
            return file == null || !file.isRegular()
                    ? Optional.of(List.of())
                    : repository
                            .read(file.id().name(), ContentMerger.LARGEST_BLOB)
                            .map(GitAttributes::parse);
        });
    }

    /** The last line first. JGit's own parser knows no quoted patterns, and matches characters where git matches bytes. */
    private static List<AttributesRule> parse(byte[] content) {
        String text = new String(content, StandardCharsets.ISO_8859_1).replaceFirst("^\\xEF\\xBB\\xBF", "");
        return reversed(Arrays.stream(text.split("\n"))
                .map(LINE::matcher)
                .filter(Matcher::matches)
                .map(line -> new AttributesRule(unquoted(line.group(1)), line.group(2)))
                .filter(rule -> rule.getAttributes().stream()
                        .allMatch(attribute -> NAME.matcher(attribute.getKey()).matches()))
                .toList());
    }

    private static String unquoted(String pattern) {
        byte[] bytes = pattern.getBytes(StandardCharsets.ISO_8859_1);
        return Trees.encode(QuotedString.GIT_PATH.dequote(bytes, 0, bytes.length));
    }

    private static <T> List<T> reversed(List<T> list) {
        List<T> copy = new ArrayList<>(list);
        Collections.reverse(copy);
        return copy;
    }
}
