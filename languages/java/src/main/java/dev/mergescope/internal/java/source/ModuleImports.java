package dev.mergescope.internal.java.source;

import dev.mergescope.internal.kind.Closure;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Requires;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A file's imports of modules. The compiler runs without modules, so those of the JDK are spelled out for it. */
public record ModuleImports(SourceFile file, List<String> modules) {
    private static final Pattern STATEMENT = Pattern.compile("\\bimport\\s+module\\s+([\\w.]+)\\s*;");
    private static final Pattern TYPE_NAME = Pattern.compile("\\b\\p{Lu}\\w*");

    public static ModuleImports of(SourceFile file) {
        return new ModuleImports(
                file,
                file.outline().imports().stream().anyMatch(Import::onDemand) && file.mentions("module")
                        ? STATEMENT
                                .matcher(file.text())
                                .results()
                                .map(statement -> statement.group(1))
                                .filter(file.outline()::importsAllOf)
                                .toList()
                        : List.of());
    }

    public boolean areAllKnown() {
        return RunningJdk.MODULES.keySet().containsAll(modules);
    }

    /**
     * The file's text or skeleton with plain imports of the same meaning, on the same lines.
     *
     * @param exists whether a package has a top-level type
     */
    public String spelledOutIn(String text, BiPredicate<String, String> exists) {
        String expanded = text;
        for (String module :
                modules.stream().filter(RunningJdk.MODULES::containsKey).toList()) {
            List<String> packages = packagesOf(module);
            String plain = Stream.concat(packages.stream().map(name -> name + ".*"), shadowing(packages, text, exists))
                    .map(name -> "import " + name + ";")
                    .collect(Collectors.joining());
            // A skeleton has the module as if it were a package.
            expanded = Pattern.compile(
                            "\\bimport\\s+(?:module\\s+%1$s\\s*|%1$s\\.\\*);".formatted(Pattern.quote(module)))
                    .matcher(expanded)
                    .replaceAll(found ->
                            Matcher.quoteReplacement(plain + found.group().replaceAll("[^\r\n]", "")));
        }
        return expanded;
    }

    private static List<String> packagesOf(String module) {
        Set<String> read = Closure.of(
                List.of(module),
                name -> descriptorOf(name)
                        .flatMap(known -> known.requires().stream())
                        .filter(required -> required.modifiers().contains(Requires.Modifier.TRANSITIVE))
                        .map(Requires::name));
        return read.stream()
                .flatMap(ModuleImports::descriptorOf)
                .flatMap(known -> known.exports().stream())
                .filter(exported -> !exported.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .sorted()
                .toList();
    }

    private static Stream<ModuleDescriptor> descriptorOf(String module) {
        return Stream.ofNullable(RunningJdk.MODULES.get(module));
    }

    /** The class of a wildcard wins over a module's, and so is imported by its name. */
    private Stream<String> shadowing(List<String> packages, String text, BiPredicate<String, String> exists) {
        Outline outline = file.outline();
        List<String> wildcards = Stream.concat(
                        Stream.of("java.lang"),
                        outline.imports().stream().filter(Import::onDemand).map(Import::name))
                .distinct()
                .filter(name -> !modules.contains(name) || text.contains("import " + name + ".*;"))
                .toList();
        return TYPE_NAME
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .distinct()
                .filter(name -> outline.importOf(name).isEmpty()
                        && !outline.declares(name)
                        && !exists.test(outline.packageName(), name))
                .flatMap(name -> {
                    List<String> homes = wildcards.stream()
                            .filter(home -> exists.test(home, name))
                            .toList();
                    boolean competes = homes.size() == 1
                            && packages.stream().anyMatch(other -> !homes.contains(other) && exists.test(other, name));
                    return competes ? Stream.of(homes.get(0) + "." + name) : Stream.empty();
                });
    }
}
