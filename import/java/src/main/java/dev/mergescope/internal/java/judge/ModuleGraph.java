package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.ModuleInfo;
import dev.mergescope.internal.java.source.ModuleInfo.Directive;
import dev.mergescope.internal.java.source.ModuleInfo.Verb;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Problem.Excuse;
import dev.mergescope.internal.java.source.Problem.Kind;
import dev.mergescope.internal.java.source.Problem.Way;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Holds imports to {@code module-info.java}. The compiler runs without modules, since those of libraries are absent. */
final class ModuleGraph {
    private static final Map<String, ModuleDescriptor> PLATFORM = ModuleFinder.ofSystem().findAll().stream()
            .map(ModuleReference::descriptor)
            .collect(Collectors.toMap(ModuleDescriptor::name, descriptor -> descriptor));

    private final Snapshot snapshot;
    private final Map<String, ModuleInfo> byRoot = new HashMap<>();
    private final Map<String, ModuleInfo> byName = new HashMap<>();

    ModuleGraph(Snapshot snapshot) {
        this.snapshot = snapshot;
        for (SourceFile file : snapshot.named("module-info.java")) {
            ModuleInfo module = file.outline().module();
            if (module != null) {
                byRoot.put(file.root(), module);
                byName.put(module.name(), module);
            }
        }
    }

    List<Problem> problemsOf(SourceFile file) {
        ModuleInfo module = byRoot.get(file.root());
        List<Problem> problems = new ArrayList<>();
        if (module != null && file.outline().module() != null) {
            module.directives().forEach(directive -> check(directive, file).ifPresent(problems::add));
        } else if (module != null) {
            Set<String> readable = new HashSet<>(Set.of("java.base", module.name()));
            module.directives().stream()
                    .filter(directive ->
                            directive.verb() == Verb.REQUIRES || directive.verb() == Verb.REQUIRES_TRANSITIVE)
                    .forEach(directive -> addReadable(directive.name(), readable));
            file.outline()
                    .imports()
                    .forEach(statement ->
                            check(statement, file, module, readable).ifPresent(problems::add));
        }
        return problems;
    }

    private void addReadable(String name, Set<String> readable) {
        if (readable.add(name) && byName.containsKey(name)) {
            byName.get(name).directives().stream()
                    .filter(directive -> directive.verb() == Verb.REQUIRES_TRANSITIVE)
                    .forEach(directive -> addReadable(directive.name(), readable));
        } else if (PLATFORM.containsKey(name)) {
            PLATFORM.get(name).requires().stream()
                    .filter(requires -> requires.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
                    .filter(requires -> !readable.contains(requires.name()))
                    .forEach(requires -> addReadable(requires.name(), readable));
        }
    }

    private Optional<Problem> check(Directive directive, SourceFile file) {
        String name =
                file.outline().importOf(directive.name()).map(Import::name).orElse(directive.name());
        boolean found = switch (directive.verb()) {
            case EXPORTS -> snapshot.layout().hasPackage(name);
            case NAMES_TYPE ->
                snapshot.fileOf(name).isPresent()
                        || !snapshot.layout().declaring(name).isEmpty();
            case REQUIRES, REQUIRES_TRANSITIVE -> byName.containsKey(name) || PLATFORM.containsKey(name);
        };
        return found
                ? Optional.empty()
                : Optional.of(new Problem(Kind.IMPORT, name, "", Set.of(), directive.line(), name + " does not exist"));
    }

    private Optional<Problem> check(Import statement, SourceFile file, ModuleInfo module, Set<String> readable) {
        String packageName = statement.name().replaceFirst("\\.\\p{Lu}.*", "");
        Optional<ModuleInfo> own = snapshot.fileOf(statement.isStatic() ? statement.container() : statement.name())
                .or(() -> snapshot.files().stream()
                        .filter(other -> statement.onDemand()
                                && other.outline().packageName().equals(packageName))
                        .min(Comparator.comparing(
                                        (SourceFile other) -> !other.root().equals(file.root()))
                                .thenComparing(SourceFile::path)))
                .map(declaring -> byRoot.get(declaring.root()));
        Optional<String> owner = own.map(ModuleInfo::name)
                .or(() -> PLATFORM.values().stream()
                        .filter(descriptor -> descriptor.packages().contains(packageName))
                        .map(ModuleDescriptor::name)
                        .findFirst());
        if (owner.isPresent() && !readable.contains(owner.get())) {
            Set<Excuse> excuses = readable.stream()
                    .filter(name -> !byName.containsKey(name) && !PLATFORM.containsKey(name))
                    .map(name -> new Excuse(Way.INVOLVED_TYPE, name))
                    .collect(Collectors.toSet());
            return problem(statement, excuses, "The module " + module.name() + " does not require " + owner.get());
        }
        return own.filter(other -> !other.equals(module) && !exports(other, packageName, module.name()))
                .flatMap(other ->
                        problem(statement, Set.of(), "The module " + other.name() + " does not export " + packageName));
    }

    private static boolean exports(ModuleInfo module, String packageName, String reader) {
        return module.directives().stream()
                .anyMatch(directive -> directive.verb() == Verb.EXPORTS
                        && directive.name().equals(packageName)
                        && (directive.targets().isEmpty() || directive.targets().contains(reader)));
    }

    private static Optional<Problem> problem(Import statement, Set<Excuse> excuses, String message) {
        return Optional.of(new Problem(Kind.OTHER, statement.name(), message, excuses, statement.line(), message));
    }
}
